#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/project/sequence_limits.h"
#include "engine/workflow/sequence_csv.h"

#include <QRegularExpression>

#include <cmath>

namespace mb {
namespace {

const std::vector<CsvColumn>& sequenceColumns()
{
    static const std::vector<CsvColumn> columns{
        {"file", {"filename", "image", "image file", "path", "pattern file"}, true},
        {"bit_depth", {"depth", "bits"}, true},
        {"leds", {"led", "colour", "color"}, true},
        {"exposure_us", {"exposure", "exposure time us"}, true},
        {"period_us", {"period"}, true},
        {"invert", {"inverted"}},
        {"trigger", {}},
        {"black_fill", {}},
        {"share_exposure", {}},
        {"fit", {}},
        {"picture", {}},
        {"first_plane", {}},
        {"set", {}},
        {"set_index", {}}};
    return columns;
}

/// A table written on Windows may use backslashes, and any letter case.
QString existingFile(const QDir& folder, QString name)
{
    if (QFileInfo::exists(folder.absoluteFilePath(name)))
        return QDir::cleanPath(folder.absoluteFilePath(name));
    name.replace(u'\\', u'/');
    QString path = name.startsWith(u'/') ? QDir::rootPath() : folder.absolutePath();
    for (const QString& part : name.split(u'/', Qt::SkipEmptyParts)) {
        QStringList matches{part};
        if (!QDir(path).exists(part)) {
            matches = QDir(path).entryList();
            matches.removeIf(
                [&](const QString& other) { return other.compare(part, Qt::CaseInsensitive) != 0; });
        }
        if (matches.size() != 1)
            return {};
        path = QDir(path).filePath(matches.first());
    }
    return QDir::cleanPath(path);
}

class SequenceRowReader {
public:
    SequenceRowReader(Project& project, const CsvTable& table, QString name, const QDir& folder)
        : m_project(project), m_table(table), m_name(std::move(name)), m_folder(folder)
    {
    }

    SequenceRows read()
    {
        for (m_row = 0; m_row < m_table.rowCount(); ++m_row)
            m_rows.entries.push_back(entry());
        // Without a column for it, black fill goes wherever the controller expects one.
        auto& entries = m_rows.entries;
        for (std::size_t row = 0; row < entries.size(); ++row) {
            const SequenceEntry& next = entries[(row + 1) % entries.size()];
            const bool expected =
                !next.shareExposure && (entries[row].timing.exposure < entries[row].timing.period ||
                                        isExternal(entries[row].trigger) || isExternal(next.trigger));
            entries[row].blackFill = m_table.boolean(static_cast<int>(row), "black_fill", expected);
        }
        return std::move(m_rows);
    }

private:
    [[nodiscard]] QString cell(const QString& key) const { return m_table.text(m_row, key); }

    [[noreturn]] void refuse(const QString& key, const QString& wanted) const
    {
        m_table.fail(m_row, key, fill(Tr::tr("%1 is not %2."), quoted(cell(key)), wanted));
    }

    [[nodiscard]] int whole(const QString& key, int least, int most) const
    {
        const double value = m_table.number(m_row, key);
        if (value < least || value > most || value != std::floor(value))
            refuse(key, fill(Tr::tr("a whole number from %1 to %2"), least, most));
        return static_cast<int>(value);
    }

    void remark(Severity severity, const QString& code, const QString& message, const QString& column)
    {
        if (std::ranges::find(m_rows.findings, code, &Finding::code) == m_rows.findings.end())
            m_rows.findings.push_back({severity, code, m_name + ": " + message, {"sequence", column, m_row}});
    }

    Microseconds time(const QString& key)
    {
        // "8,333 ms" is left to the unit, since nobody means eight seconds by it; with "us" it is a trap.
        static const QRegularExpression withUnit(R"(^[\d.,]+\s*(ms|s|hz|khz|[uµμ]s)$)",
                                                 QRegularExpression::CaseInsensitiveOption);
        static const QRegularExpression groupedMicroseconds(R"(^(\d{1,3})[.,](\d{3})\s*[uµμ]s$)",
                                                            QRegularExpression::CaseInsensitiveOption);
        constexpr double shortestPlausibleUs = 200;
        if (groupedMicroseconds.match(cell(key)).hasMatch())
            m_table.fail(m_row, key,
                         fill(Tr::tr("%1 is ambiguous. Write it without a separator."), quoted(cell(key))));
        const auto typed = withUnit.match(cell(key)).hasMatch() ? parseDuration(cell(key)) : std::nullopt;
        const double us =
            typed ? static_cast<double>(typed->count()) : m_table.number(m_row, key, shortestPlausibleUs);
        if (us < 0 || us > static_cast<double>(longestPeriod.count()))
            refuse(key, fill(Tr::tr("a time from 0 to %1 µs"), longestPeriod.count()));
        if (us != std::round(us)) {
            remark(Severity::Note, "csv.time-rounded",
                   fill(Tr::tr("the controller counts whole microseconds, so %1 is read as %2 µs."),
                        cell(key), std::llround(us)),
                   key);
        }
        return Microseconds(std::llround(us));
    }

    [[nodiscard]] Trigger trigger() const
    {
        static const QHash<QString, Trigger> words{{"", Trigger::Internal},
                                                   {"int", Trigger::Internal},
                                                   {"external", Trigger::ExternalRising},
                                                   {"externalrising", Trigger::ExternalRising},
                                                   {"externalpositive", Trigger::ExternalRising},
                                                   {"vsync", Trigger::ExternalRising},
                                                   {"externalfalling", Trigger::ExternalFalling},
                                                   {"externalnegative", Trigger::ExternalFalling},
                                                   {"continue", Trigger::Continue},
                                                   {"0", Trigger::Internal},
                                                   {"1", Trigger::ExternalRising},
                                                   {"2", Trigger::ExternalFalling},
                                                   {"3", Trigger::Continue}};
        const QString word = cell("trigger").toLower().remove(u' ').remove(u'_').remove(u'-');
        if (const auto named = valueNamed(triggerNames, word))
            return *named;
        if (!words.contains(word))
            refuse("trigger", fill(Tr::tr("one of: %1"), allNames(triggerNames).join(", ")));
        return words[word];
    }

    [[nodiscard]] FixedPlanes fixedPlanes(int bitDepth) const
    {
        const int plane = whole("first_plane", 0, planesInPicture);
        const int number = plane / slotPlanes(bitDepth);
        if (firstPlane(number, bitDepth) != plane ||
            (!usesPlanes(number, bitDepth) && !isSolidPattern(number, bitDepth)))
            refuse("first_plane", fill(Tr::tr("a plane at which a pattern of %1 bit starts"), bitDepth));
        return {whole("picture", 0, mostFlashPictures - 1), number};
    }

    SetPattern filePattern()
    {
        const QString path = existingFile(m_folder, cell("file"));
        if (path.isEmpty())
            m_table.fail(
                m_row, "file",
                fill(Tr::tr("%1 does not exist."), m_folder.absoluteFilePath(cell("file").left(300))));
        const auto fit = cell("fit").isEmpty() ? Fit::Native : valueNamed(fitNames, cell("fit"));
        if (!fit)
            refuse("fit", fill(Tr::tr("one of: %1"), allNames(fitNames).join(", ")));

        for (const PatternSet& set : m_project.patternSets) {
            const auto* files = std::get_if<FilePatterns>(&set.source);
            if (const auto index = files != nullptr && files->fit == *fit ? files->paths.indexOf(path) : -1;
                index >= 0)
                return {set.id, static_cast<int>(index)};
        }
        if (!m_newSets.contains(*fit))
            m_newSets[*fit] = m_project.addPatternSet(
                {.name = QFileInfo(m_name).completeBaseName(), .source = FilePatterns{.fit = *fit}});
        QStringList& paths = std::get<FilePatterns>(m_project.patternSet(m_newSets[*fit])->source).paths;
        paths << path;
        return {m_newSets[*fit], static_cast<int>(paths.size()) - 1};
    }

    PatternChoice pattern(int bitDepth)
    {
        const bool hasFile = !cell("file").isEmpty();
        if (!cell("first_plane").isEmpty() && (!hasFile || !m_project.flash.path.isEmpty()))
            return fixedPlanes(bitDepth);
        if (hasFile)
            return filePattern();
        if (cell("set").compare("solid", Qt::CaseInsensitive) == 0)
            return SolidFill{};
        if (cell("set").isEmpty())
            m_table.fail(m_row, "file", Tr::tr("the name of the picture file is missing."));
        const PatternSet* set = m_project.patternSet(whole("set", 0, INT_MAX));
        if (set == nullptr)
            refuse("set", Tr::tr("a pattern set of this project"));
        return SetPattern{set->id, whole("set_index", 0, patternCount(*set) - 1)};
    }

    SequenceEntry entry()
    {
        const int bitDepth = whole("bit_depth", 1, deepestPattern);
        const auto leds = parseLeds(cell("leds"));
        if (!leds)
            refuse("leds", Tr::tr("a choice of LEDs, such as \"r\", \"gb\", \"white\" or \"none\""));
        if (cell("leds").isEmpty())
            remark(Severity::Warning, "csv.no-leds",
                   fill(Tr::tr("entry %1 names no LED, so it is dark."), m_row + 1), "leds");
        return {.pattern = pattern(bitDepth),
                .bitDepth = bitDepth,
                .leds = *leds,
                .timing = {time("exposure_us"), time("period_us")},
                .invert = m_table.boolean(m_row, "invert", false),
                .trigger = trigger(),
                .shareExposure = m_table.boolean(m_row, "share_exposure", false)};
    }

    Project& m_project;
    const CsvTable& m_table;
    QString m_name;
    const QDir& m_folder;
    int m_row = 0;
    std::map<Fit, int> m_newSets;
    SequenceRows m_rows;
};

} // namespace

SequenceRows readSequenceRows(Project& project, const QString& text, const QString& name, const QDir& folder,
                              CsvTable::Header header)
{
    const CsvTable table(text, name, sequenceColumns(), mostSequenceEntries, header);
    if (table.rowCount() == 0)
        throw InputError(name, Tr::tr("the table has no rows below its headings."));
    return SequenceRowReader(project, table, name, folder).read();
}

} // namespace mb
