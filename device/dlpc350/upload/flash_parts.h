#pragma once

#include <QByteArrayView>
#include <QString>

#include <cstdint>
#include <vector>

namespace mb::dlpc350 {

/// The bootloader's part of the flash, which is never erased or written. The flash table follows it.
inline constexpr qint64 bootloaderBytes = 0x20000;
inline constexpr std::uint32_t applicationSignature = 0x01234567;
/// Where the controller's processor sees the start of the flash, and how much of it is known to lie there.
inline constexpr std::uint32_t flashBaseAddress = 0xF9000000;
inline constexpr qint64 directlyMappedBytes = 0x1000000;

struct Sector {
    qint64 offset = 0;
    qint64 bytes = 0;

    [[nodiscard]] qint64 end() const { return offset + bytes; }
};

/// A part of resources/chipsets/dlpc350/flash_parts.json. A device tells only its ids, not its sectors.
struct FlashPart {
    QString name;
    int maker = 0;
    int device = 0;
    int algorithm = 0;
    std::vector<Sector> sectors;

    [[nodiscard]] qint64 bytes() const { return sectors.back().end(); }
};

/// The first is that of the LightCrafter 4500.
const std::vector<FlashPart>& flashParts();

/// The bootloader's checksum.
std::uint32_t byteSum(QByteArrayView bytes);

} // namespace mb::dlpc350
