#include "tests/device/findings/code_scan.h"

#include <QRegularExpression>

#include <algorithm>
#include <set>

namespace mb::test {
namespace {

/// A source in two forms of the same length, so that a place in one is a place in the other.
struct ScannedSource {
    QString text;                          ///< with comments and includes blanked
    QString skeleton;                      ///< with the insides of literals blanked as well
    std::map<qsizetype, QString> literals; ///< by the place of the opening quote
};

void blankOut(QString& text, qsizetype start, qsizetype end)
{
    std::replace_if(
        text.begin() + start, text.begin() + end, [](QChar character) { return character != u'\n'; }, u' ');
}

ScannedSource scannedSource(const QString& text)
{
    // A quote after a letter or digit separates thousands, unless that is the prefix of a character.
    static const QRegularExpression token(
        R"re((?<ignored>//[^\n]*|/\*.*?\*/|#include[^\n]*)|R"(?<fence>\w*)\(.*?\)\k<fence>")re"
        R"re(|"(?<string>(?:[^"\\\n]|\\.)*+)"|(?<!\w)(?:u8|[uUL])?'(?:[^'\\\n]|\\.)++')re",
        QRegularExpression::DotMatchesEverythingOption);
    ScannedSource source{text, text};
    for (const QRegularExpressionMatch& match : token.globalMatch(text)) {
        blankOut(source.skeleton, match.capturedStart(), match.capturedEnd());
        if (match.hasCaptured("ignored")) {
            blankOut(source.text, match.capturedStart(), match.capturedEnd());
            continue;
        }
        source.skeleton[match.capturedStart()] = source.skeleton[match.capturedEnd() - 1] = u'"';
        if (match.hasCaptured("string"))
            source.literals[match.capturedStart()] = match.captured("string");
    }
    return source;
}

bool isCodeLiteral(const QString& literal)
{
    static const QRegularExpression form(R"(\A[a-z][a-z0-9]*\.[a-z0-9]+(-[a-z0-9]+)*\z)");
    static const QStringList fileEndings{"bf",  "bin", "bmp",    "conf", "csv", "gif",  "ini", "json",
                                         "log", "pdf", "mbench", "png",  "svg", "sock", "txt", "vcd"};
    return form.match(literal).hasMatch() && !fileEndings.contains(literal.section(u'.', 1));
}

/// Up to the comma, semicolon or bracket that ends it.
QString expressionAt(const ScannedSource& source, qsizetype start)
{
    qsizetype end = start;
    for (int depth = 0; end < source.skeleton.size(); ++end) {
        const QChar character = source.skeleton[end];
        if (depth == 0 && QStringView(u",;)}]").contains(character))
            break;
        depth += int(QStringView(u"({[").contains(character)) - int(QStringView(u")}]").contains(character));
    }
    return source.text.mid(start, end - start).simplified();
}

/// Where the expressions begin that become a finding's code.
std::set<qsizetype> codePlaces(const ScannedSource& source)
{
    static const std::vector<QRegularExpression> leadIns{
        // After a severity that is the first member or argument.
        QRegularExpression(
            R"([({]\s*(?:[^,;{}?()]*(?:\([^;{}?]*\)[^,;{}?()]*)?\?\s*)?)"
            R"((?:Severity::\w+(?:\s*:\s*Severity::\w+)?|(?:\w+\.)*severity|severityOf\([^()]*\)))"
            R"(\s*,\s*+(?![.{]))"),
        // Designated, after a severity or before a message. Commands have a code too, but neither of those.
        QRegularExpression(R"(\.severity\s*=[^;]*?,\s*\.code\s*=\s*)"),
        QRegularExpression(R"([{,]\s*\.code\s*=\s*+(?=[^;]*?,\s*\.(?:message|field)\b))"),
        // Assigned later.
        QRegularExpression(R"([fF]inding\w*(?:\.\w+\(\)|\[[^\]]*\])?(?:\.|->)code\s*\+?=(?!=)\s*)"),
        QRegularExpression(R"((?:\.|->)code\s*\+?=(?!=)\s*+(?=[^,;]*"))")};
    std::set<qsizetype> places;
    for (const QRegularExpression& leadIn : leadIns) {
        for (const QRegularExpressionMatch& match : leadIn.globalMatch(source.skeleton))
            places.insert(match.capturedEnd());
    }
    return places;
}

class CodeScanner {
public:
    CodeScanner(const std::map<QString, QString>& sources, const std::vector<CodeFamily>& families)
        : m_families(families)
    {
        for (const auto& [file, text] : sources)
            m_sources[file] = scannedSource(text);
    }

    CodeScan run()
    {
        for (const auto& [file, source] : m_sources)
            collectLiterals(file, source);
        for (const auto& [file, source] : m_sources) {
            std::set<qsizetype> places = codePlaces(source);
            places.merge(prefixPlaces(source));
            for (const qsizetype place : places)
                explainExpression(file, source, place);
        }
        return m_scan;
    }

private:
    void collectLiterals(const QString& file, const ScannedSource& source)
    {
        static const QRegularExpression constantName(R"((\w+)\s*=\s*\z)");
        for (const auto& [place, literal] : source.literals) {
            if (!isCodeLiteral(literal))
                continue;
            m_scan.filesByCode[literal] << file;
            m_topics.insert(literal.section(u'.', 0, 0));
            const qsizetype statement = source.skeleton.lastIndexOf(u';', place) + 1;
            const QString declaration = source.skeleton.mid(statement, place - statement);
            if (declaration.contains("const"))
                m_constants.insert(constantName.match(declaration).captured(1));
        }
    }

    /// Where a topic's prefix is completed, wherever that is: the result may reach a finding as a parameter.
    [[nodiscard]] std::set<qsizetype> prefixPlaces(const ScannedSource& source) const
    {
        static const QRegularExpression prefix(R"(\A([a-z0-9]+)\.([a-z0-9-]*-)?(%\d[a-z0-9%-]*)?\z)");
        static const QRegularExpression test(R"((startsWith|endsWith|contains)\(\z)");
        // "timing." + ending
        static const QRegularExpression fileName(R"(\+ (\w*[eE]nding|\w*[sS]uffix)\z)");
        std::set<qsizetype> places;
        for (const auto& [place, literal] : source.literals) {
            if (m_topics.contains(prefix.match(literal).captured(1)) &&
                !source.skeleton.first(place).right(20).contains(test) &&
                isCompleted(literal, expressionAt(source, place)) &&
                !expressionAt(source, place).contains(fileName))
                places.insert(place);
        }
        return places;
    }

    /// A sentence may end in a topic's word too, but nothing is added to it.
    static bool isCompleted(const QString& literal, const QString& expression)
    {
        return literal.contains(u'%') || expression.size() > literal.size() + 2;
    }

    void explainExpression(const QString& file, const ScannedSource& source, qsizetype place)
    {
        static const QRegularExpression codeParameter(R"((const char\*|QString&?) code[,)])");
        const QString expression = expressionAt(source, place);
        const auto family = std::ranges::find_if(
            m_families, [&](const CodeFamily& candidate) { return expression.startsWith(candidate.start); });
        if (family != m_families.end()) {
            for (const QString& code : family->codes)
                m_scan.filesByCode[code] << file;
            return;
        }
        const bool isLiteral = expression.startsWith(u'"') && isCodeLiteral(expression.mid(1).chopped(1));
        const bool isPassedOn = expression == "code" && source.skeleton.first(place).contains(codeParameter);
        if (!isLiteral && !isPassedOn && !m_constants.contains(expression)) {
            const qsizetype line = source.text.first(place).count(u'\n') + 1;
            m_scan.notUnderstood << QString("%1:%2: %3").arg(file, QString::number(line), expression);
        }
    }

    const std::vector<CodeFamily>& m_families;
    std::map<QString, ScannedSource> m_sources;
    std::set<QString> m_topics;
    std::set<QString> m_constants;
    CodeScan m_scan;
};

} // namespace

CodeScan scanForCodes(const std::map<QString, QString>& sources, const std::vector<CodeFamily>& families)
{
    return CodeScanner(sources, families).run();
}

} // namespace mb::test
