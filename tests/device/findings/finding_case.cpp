#include "tests/device/findings/finding_case.h"

namespace mb::test {
namespace {

void verifyTrial(const Trial& trial, const QString& code, std::optional<Severity> expected)
{
    Findings findings;
    try {
        findings = trial(Scratch());
    } catch (const std::exception& error) {
        QFAIL(error.what());
    }
    QStringList severities;
    for (const Finding& finding : findings) {
        if (finding.code == code)
            severities << severityKey(finding.severity);
    }
    severities.removeDuplicates();
    const QString wanted = expected ? severityKey(*expected) : QString();
    QVERIFY2(severities.join(u' ') == wanted,
             qUtf8Printable(QString("expected %1 %2 among:\n%3")
                                .arg(expected ? wanted : QString("no"), code, toText(findings))));
}

} // namespace

FindingCases joined(const std::vector<FindingCases>& tables)
{
    FindingCases cases;
    for (const FindingCases& table : tables)
        cases.insert(cases.end(), table.begin(), table.end());
    return cases;
}

FindingCase patchCase(const QString& code, Severity severity, const QString& limit, const QString& patch,
                      const Sides& sides, const InputFiles& files)
{
    const bool needsEveryCheck = code.startsWith("thermal.") || code.startsWith("flash.");
    const auto trialWith = [&](const QVariant& value) {
        InputFiles inputs{projectFile(patch.arg(value.toString()))};
        inputs.insert(inputs.end(), files.begin(), files.end());
        return needsEveryCheck ? checkTrial(inputs) : quickCheckTrial(inputs);
    };
    return {code, severity, limit, trialWith(sides.inside), trialWith(sides.past)};
}

void FindingLimitsTest::insideTheLimit()
{
    QFETCH(int, row);
    verifyTrial(m_cases[row].inside, m_cases[row].code, m_cases[row].severityInside);
}

void FindingLimitsTest::pastTheLimit()
{
    QFETCH(int, row);
    verifyTrial(m_cases[row].past, m_cases[row].code, m_cases[row].severity);
}

void FindingLimitsTest::addCaseRows() const
{
    QTest::addColumn<int>("row");
    for (int row = 0; row < std::ssize(m_cases); ++row)
        QTest::newRow(qUtf8Printable(m_cases[row].code + ", " + m_cases[row].limit)) << row;
}

std::vector<FindingCases (*)()>& findingTopics()
{
    static std::vector<FindingCases (*)()> topics;
    return topics;
}

} // namespace mb::test
