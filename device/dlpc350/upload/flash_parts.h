#pragma once

#include <QByteArrayView>
#include <QStringList>

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace mb::dlpc350 {

/// The bootloader's part of the flash, which is never erased or written. The flash table follows it.
inline constexpr qint64 bootloaderBytes = 0x20000;
/// The first word of the flash table. The bootloader starts whatever follows if it finds it there.
inline constexpr std::uint32_t applicationSignature = 0x01234567;
inline constexpr qint64 signatureBytes = 4;
/// Where the controller's processor sees the start of the flash, and how much of it is known to lie there.
inline constexpr std::uint32_t flashBaseAddress = 0xF9000000;
inline constexpr qint64 directlyMappedBytes = 0x1000000;
/// All that the controller can address: two chips of 16 MiB.
inline constexpr qint64 flashWindowBytes = 0x2000000;

struct Sector {
    qint64 offset = 0;
    qint64 bytes = 0;

    [[nodiscard]] qint64 end() const { return offset + bytes; }
};

/// What a chip says of itself.
struct FlashId {
    int maker = 0;
    int device = 0;
    /// Two more words of the device id, which the bootloader passes on for some makers, and only over USB.
    std::optional<std::array<int, 2>> longId;

    /// "0001:227E:2221:2201"
    [[nodiscard]] QString text() const;
};

/// A device tells only its ids, not its sectors, so those come from a list.
struct FlashPart {
    QString name;
    FlashId id;
    int algorithm = 0;
    std::vector<Sector> sectors; ///< from offset 0, without gaps
    QString file;                ///< the user's that describes it; empty for a built-in one

    [[nodiscard]] qint64 bytes() const { return sectors.back().end(); }
    [[nodiscard]] bool hasSectorAt(qint64 offset) const;
};

struct FlashPartList {
    std::vector<FlashPart> parts;
    QStringList problems; ///< of the files and lines that were skipped
};

/// The first is that of the LightCrafter 4500.
const std::vector<FlashPart>& builtInFlashParts();
/// Where users put descriptions of their own: *.json, or *.txt in the format of TI's list.
QString flashPartFolder();
/// The user's, read afresh, and then the built-in ones.
FlashPartList allFlashParts();

/// The parts that a chip with these ids may be, the likeliest first.
std::vector<FlashPart> partsWithId(const std::vector<FlashPart>& parts, const FlashId& id);

/// The bootloader's checksum.
std::uint32_t byteSum(QByteArrayView bytes);

} // namespace mb::dlpc350
