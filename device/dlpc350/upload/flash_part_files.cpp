#include "device/dlpc350/upload/flash_part_files.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

#include <QRegularExpression>

namespace mb::dlpc350 {
namespace {

constexpr qint64 largestSector = mebibyte;
constexpr qint64 largestPart = 256 * mebibyte;
constexpr int mostSectors = 16384;

/// Decimal, or hexadecimal after "0x".
std::optional<qint64> wholeNumberOf(const QString& text)
{
    const bool hexadecimal = text.startsWith("0x", Qt::CaseInsensitive);
    bool valid = false;
    const qint64 number = text.mid(hexadecimal ? 2 : 0).toLongLong(&valid, hexadecimal ? 16 : 10);
    return valid && number >= 0 ? std::optional(number) : std::nullopt;
}

int readIdWord(const JsonNode& node)
{
    if (!node.value().isString())
        return node.integer(0, 0xFFFF);
    const auto word = wholeNumberOf(node.text().trimmed());
    if (!word || *word > 0xFFFF)
        node.fail(fill(Tr::tr("%1 is not an id from 0x0000 to 0xFFFF."), quoted(node.text())));
    return static_cast<int>(*word);
}

FlashPart readFlashPart(const JsonNode& node)
{
    FlashPart part{.name = node["name"].text().simplified(),
                   .id = {readIdWord(node["maker"]), readIdWord(node["device"])},
                   .algorithm = node["algorithm"].integer(0, 0xFF)};
    if (const JsonNode longId = node["long_id"]; longId.exists()) {
        const std::vector<JsonNode> words = longId.items(2);
        if (words.size() != 2)
            longId.fail(Tr::tr("it needs the second and the third word of the device id."));
        part.id.longId = {readIdWord(words[0]), readIdWord(words[1])};
    }
    qint64 offset = 0;
    for (const JsonNode& run : node["sectors"].items(16)) {
        const qint64 bytes = run["kib"].integer(1, largestSector / kibibyte) * kibibyte;
        for (int left = run["count"].integer(1, mostSectors); left > 0; --left, offset += bytes)
            part.sectors.push_back({offset, bytes});
    }
    if (part.sectors.empty() || offset > largestPart)
        node["sectors"].fail(
            fill(Tr::tr("it needs sectors, of at most %1 in all."), formatBytes(largestPart)));
    return part;
}

/// Without quotes. Empty cells are left out, as lists are aligned with tabs and lines end in commas.
QStringList listCells(const QString& line)
{
    static const QRegularExpression cell(R"re("([^"]*)"|([^,;\t"]+))re");
    QStringList cells;
    for (const QRegularExpressionMatch& match : cell.globalMatch(line))
        cells << (match.captured(1) + match.captured(2)).trimmed();
    cells.removeAll(QString());
    return cells;
}

/// Throws InputError with the cause alone.
FlashPart partOfListCells(const QStringList& cells)
{
    enum Column { MakerName, MakerId, PartName, DeviceId, Megabits, Type, Size, SectorCount, FirstSector };
    if (cells.size() <= FirstSector) {
        throw InputError(Tr::tr("a part needs its maker, maker id, name, device id, megabits, type, size, "
                                "sector count and the start of each sector."));
    }
    const auto number = [&](qsizetype column, qint64 most) {
        const auto value = wholeNumberOf(cells[column]);
        if (!value || *value > most) {
            throw InputError(fill(Tr::tr("value %1, %2, is not a whole number from 0 to %3."), column + 1,
                                  quoted(cells[column]), formatHex(most)));
        }
        return *value;
    };
    FlashPart part{
        .name = cells[PartName],
        .id = {static_cast<int>(number(MakerId, 0xFFFF)), static_cast<int>(number(DeviceId, 0xFFFF))},
        .algorithm = static_cast<int>(number(Type, 0xFF))};
    if (number(SectorCount, mostSectors) != cells.size() - FirstSector) {
        throw InputError(fill(Tr::tr("it counts %1 sectors and lists %2."), number(SectorCount, mostSectors),
                              cells.size() - FirstSector));
    }
    if (number(FirstSector, largestPart) != 0)
        throw InputError(Tr::tr("the first sector must start at 0."));
    for (qsizetype column = FirstSector; column < cells.size(); ++column) {
        const qint64 start = number(column, largestPart);
        const qint64 bytes =
            number(column + 1 < cells.size() ? column + 1 : qsizetype{Size}, largestPart) - start;
        if (bytes <= 0 || bytes > largestSector || bytes % kibibyte != 0) {
            throw InputError(
                fill(Tr::tr("the sector at %1 would have %2 bytes, and not 1 to 1024 whole KiB."),
                     formatHex(start), bytes));
        }
        part.sectors.push_back({start, bytes});
    }
    return part;
}

FlashPartList readPartList(const QString& text, const QString& path)
{
    constexpr qsizetype mostProblems = 20;
    FlashPartList list;
    const QStringList lines = text.split(u'\n');
    for (qsizetype index = 0; index < lines.size(); ++index) {
        const QStringList cells = listCells(lines[index]);
        const bool isTitle = list.parts.empty() && std::ranges::none_of(cells, [](const QString& cell) {
                                 return wholeNumberOf(cell).has_value();
                             });
        if (cells.isEmpty() || cells.front().startsWith(u'/') || isTitle)
            continue;
        try {
            list.parts.push_back(partOfListCells(cells));
        } catch (const InputError& error) {
            if (list.problems.size() < mostProblems)
                list.problems
                    << InputError(path, fill(Tr::tr("line %1"), index + 1), error.message()).message();
        }
    }
    return list;
}

} // namespace

std::vector<FlashPart> readFlashParts(const JsonNode& root)
{
    if (!root["parts"].exists())
        return {readFlashPart(root)};
    std::vector<FlashPart> parts;
    for (const JsonNode& node : root["parts"].items(256))
        parts.push_back(readFlashPart(node));
    return parts;
}

FlashPartList loadFlashParts(const QString& path)
{
    const QString text = readTextFile(path, mebibyte, Tr::tr("a list of flash parts"));
    FlashPartList list = fileEnding(path) == "json"
                             ? FlashPartList{readFlashParts(JsonNode::parse(text, path))}
                             : readPartList(text, path);
    if (list.parts.empty() && list.problems.isEmpty())
        throw InputError(path, Tr::tr("it describes no flash part."));
    for (FlashPart& part : list.parts)
        part.file = path;
    return list;
}

} // namespace mb::dlpc350
