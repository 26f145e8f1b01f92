#include "device/dlpc350/upload/chip_probe.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/core/units.h"
#include "engine/dlpc350/flash/config_tokens.h"
#include "engine/dlpc350/flash/flash_table.h"

#include <algorithm>
#include <set>

namespace mb::dlpc350 {
namespace {

/// From here on, not even an erase block of 1 MiB reaches back to the bootloader.
constexpr qint64 lowestTrialErase = mebibyte + bootloaderBytes;

qint64 bytesInUse(qint64 imageBytes)
{
    return std::max(imageBytes, lowestTrialErase + 1);
}

/// The bootloader is the one thing that every flash is sure to hold, so it is what shows an echo.
bool repeatsAfter(Bootloader& bootloader, qint64 size)
{
    return std::ranges::all_of(std::array{4 * kibibyte, bootloaderBytes, size}, [&](qint64 bytes) {
        return bootloader.checksum(0, bytes) == bootloader.checksum(size, bytes);
    });
}

/// The size after which addresses wrap round onto the bootloader; nothing if they do not below `limit`.
std::optional<qint64> wrappingSize(Bootloader& bootloader, qint64 limit)
{
    for (qint64 size = 2 * bootloaderBytes; size < std::min(limit, flashWindowBytes); size *= 2) {
        if (repeatsAfter(bootloader, size))
            return size;
    }
    return std::nullopt;
}

FlashPart listedPart(Bootloader& bootloader)
{
    const FlashId id = bootloader.readId();
    const FlashPartList list = allFlashParts();
    std::vector<FlashPart> candidates = partsWithId(list.parts, id);
    if (candidates.empty()) {
        QString message = fill(Tr::tr("The flash part %1 is unknown, and so are its sectors. To add it, "
                                      "describe it in a file in %2."),
                               id.text(), flashPartFolder());
        for (const QString& problem : list.problems)
            message += Tr::tr(" Skipped: ") + problem;
        throw DeviceError(message);
    }
    // The user's word counts before ours.
    if (!candidates.front().file.isEmpty())
        std::erase_if(candidates, [](const FlashPart& part) { return part.file.isEmpty(); });
    if (candidates.size() == 1)
        return candidates.front();
    const qint64 measured = wrappingSize(bootloader, flashWindowBytes).value_or(flashWindowBytes);
    return *std::ranges::min_element(
        candidates, {}, [&](const FlashPart& part) { return std::abs(part.bytes() - measured); });
}

} // namespace

FlashPart identifyChip(Bootloader& bootloader, qint64 imageBytes)
{
    FlashPart part = listedPart(bootloader);
    bootloader.selectAlgorithm(part);
    if (const qint64 capacity = std::min(part.bytes(), flashWindowBytes); bytesInUse(imageBytes) > capacity) {
        throw DeviceError(fill(Tr::tr("The image has %1, but the flash part %2 holds only %3."),
                               formatBytes(imageBytes), part.name, formatBytes(capacity)));
    }
    if (!part.hasSectorAt(bootloaderBytes)) {
        throw DeviceError(
            fill(Tr::tr("In the flash part %1, the firmware shares a sector with the bootloader, "
                        "which is never erased."),
                 part.name));
    }
    if (const auto size = wrappingSize(bootloader, bytesInUse(imageBytes))) {
        throw DeviceError(
            fill(Tr::tr("The flash repeats itself after %1, so it is too small for this image of %2."),
                 formatBytes(*size), formatBytes(imageBytes)));
    }
    return part;
}

std::optional<qint64> trialEraseOffset(const FlashPart& part, qint64 imageBytes)
{
    // An odd multiple of 128 KiB starts a block only if blocks are no larger, like the flash table's place.
    std::optional<qint64> boundary;
    for (qint64 offset = lowestTrialErase; offset < bytesInUse(imageBytes); offset += 2 * bootloaderBytes) {
        if (part.hasSectorAt(offset))
            boundary = offset;
    }
    return boundary;
}

bool passesTrialErase(Bootloader& bootloader, qint64 offset)
{
    const QByteArray marker(4, '\0');
    bootloader.program(offset - marker.size(), marker);
    bootloader.erase(offset);
    return bootloader.checksum(offset - marker.size(), marker.size()) == 0;
}

void finishErase(Bootloader& bootloader, const Sector& sector)
{
    constexpr qint64 smallestBlock = 4 * kibibyte;
    const auto isBlank = [&](qint64 offset, qint64 bytes) {
        return bootloader.checksum(offset, bytes) == static_cast<std::uint32_t>(bytes) * 0xFF;
    };
    if (isBlank(sector.offset, sector.bytes))
        return;
    for (qint64 offset = sector.offset; offset < sector.end(); offset += smallestBlock) {
        const qint64 bytes = std::min(smallestBlock, sector.end() - offset);
        if (isBlank(offset, bytes))
            continue;
        bootloader.erase(offset);
        if (!isBlank(offset, bytes))
            throw DeviceError(
                fill(Tr::tr("The flash at %1 is not blank after an erase."), formatHex(offset)));
    }
}

bool holdsSettingsOf(Bootloader& bootloader, const QByteArray& image)
{
    const FlashRegion block = readFlashTable(image, {}).configuration;
    std::set<qint64> ends;
    for (const ConfigToken& token : configTokens()) {
        for (qint64 bytes = 1; bytes <= (token.isList() ? 4 * kibibyte : 1); bytes += bytes / 2 + 1)
            ends.insert(token.offsetB + bytes);
    }
    return std::ranges::all_of(ends, [&](qint64 end) {
        return end > block.bytes || bootloader.checksum(block.offset, end) ==
                                        byteSum(QByteArrayView(image).sliced(block.offset, end));
    });
}

} // namespace mb::dlpc350
