#include "device/dlpc350/upload/flash_parts.h"

#include "device/dlpc350/upload/flash_part_files.h"
#include "engine/chipset/chipset.h"
#include "engine/core/error.h"
#include "engine/core/files.h"

#include <QDir>

#include <algorithm>

namespace mb::dlpc350 {

QString FlashId::text() const
{
    std::vector<int> words{maker, device};
    if (longId)
        words.insert(words.end(), longId->begin(), longId->end());
    QStringList digits;
    for (const int word : words)
        digits << QString::number(word, 16).toUpper().rightJustified(4, u'0');
    return digits.join(u':');
}

bool FlashPart::hasSectorAt(qint64 offset) const
{
    return std::ranges::binary_search(sectors, offset, {}, &Sector::offset);
}

const std::vector<FlashPart>& builtInFlashParts()
{
    static const std::vector<FlashPart> parts = readFlashParts(findChipset("dlpc350").section("flash_parts"));
    return parts;
}

QString flashPartFolder()
{
    return userFolder("flash-parts");
}

FlashPartList allFlashParts()
{
    FlashPartList known;
    const QDir folder(flashPartFolder());
    for (const QFileInfo& file : folder.entryInfoList({"*.json", "*.txt"}, QDir::Files, QDir::Name)) {
        try {
            const FlashPartList listed = loadFlashParts(file.filePath());
            known.parts.insert(known.parts.end(), listed.parts.begin(), listed.parts.end());
            known.problems += listed.problems;
        } catch (const InputError& error) {
            known.problems << error.message();
        }
    }
    known.parts.insert(known.parts.end(), builtInFlashParts().begin(), builtInFlashParts().end());
    return known;
}

std::vector<FlashPart> partsWithId(const std::vector<FlashPart>& parts, const FlashId& id)
{
    std::vector<FlashPart> matches;
    std::ranges::copy_if(parts, std::back_inserter(matches), [&](const FlashPart& part) {
        return part.id.maker == id.maker && part.id.device == id.device &&
               (!part.id.longId || !id.longId || part.id.longId == id.longId);
    });
    const auto matchesInFull = [&](const FlashPart& part) { return part.id.longId == id.longId; };
    if (id.longId && std::ranges::any_of(matches, matchesInFull))
        std::erase_if(matches, std::not_fn(matchesInFull));
    return matches;
}

std::uint32_t byteSum(QByteArrayView bytes)
{
    std::uint32_t sum = 0;
    for (const char byte : bytes)
        sum += static_cast<std::uint8_t>(byte);
    return sum;
}

} // namespace mb::dlpc350
