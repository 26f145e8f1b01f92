#pragma once

#include <QStringList>

#include <map>
#include <vector>

namespace mb::test {

/// Codes that the product composes at run time.
struct CodeFamily {
    QString start; ///< how the expression begins in the source, with single spaces
    QStringList codes;
};

struct CodeScan {
    std::map<QString, QStringList> filesByCode;
    /// "FILE:LINE: EXPRESSION" for each code that is neither a literal nor of a known family.
    QStringList notUnderstood;
};

/// Finds the finding codes in C++ sources, given by file name. A code is any string literal of the form
/// "topic.some-words" that is no file name. To be sure that none is made in another way, every expression
/// that becomes a finding's code must be such a literal, a constant or a parameter that passes one on, or
/// belong to one of `families`.
CodeScan scanForCodes(const std::map<QString, QString>& sources, const std::vector<CodeFamily>& families);

} // namespace mb::test
