#pragma once

#include "tests/device/findings/product_calls.h"

#include <QVariant>

namespace mb::test {

/// Both sides of one limit. To add a case, add a row to the table of its topic; most are a patchCase.
/// Its numbers are literals from the source that `limit` names, never read from resources/.
struct FindingCase {
    QString code;
    Severity severity = Severity::Error;
    QString limit; ///< the limit and where it comes from; names the test's rows
    Trial inside;  ///< must not give the code
    Trial past;    ///< must give it, with `severity`
    /// For a second limit beyond which a finding only becomes graver: what `inside` gives instead of nothing.
    std::optional<Severity> severityInside;
};

using FindingCases = std::vector<FindingCase>;

FindingCases joined(const std::vector<FindingCases>& tables);

/// What stands for %1 on each side of a limit.
struct Sides {
    QVariant inside;
    QVariant past;
};

/// Checks projectFile(patch), with `files` beside it.
FindingCase patchCase(const QString& code, Severity severity, const QString& limit, const QString& patch,
                      const Sides& sides, const InputFiles& files = {});

class FindingLimitsTest : public QObject {
    Q_OBJECT

public:
    explicit FindingLimitsTest(FindingCases cases) : m_cases(std::move(cases)) {}

private slots:
    void insideTheLimit_data() { addCaseRows(); }
    void insideTheLimit();
    void pastTheLimit_data() { addCaseRows(); }
    void pastTheLimit();

private:
    void addCaseRows() const;

    FindingCases m_cases;
};

/// The function that makes each topic's table.
std::vector<FindingCases (*)()>& findingTopics();

template <FindingCases (*MakeCases)()>
QObject* makeLimitsTest()
{
    return new FindingLimitsTest(MakeCases());
}

template <FindingCases (*MakeCases)()>
bool registerFindingTopic(const char* sourceFile) noexcept
{
    findingTopics().push_back(MakeCases);
    return registerTest(sourceFile, makeLimitsTest<MakeCases>);
}

} // namespace mb::test

/// After a topic's table: makes it the test of this file, and shows its codes to the completeness test.
#define MB_FINDING_TOPIC(makeCases)                                                                          \
    [[maybe_unused]] const bool makeCases##Registered = mb::test::registerFindingTopic<makeCases>(__FILE__);
