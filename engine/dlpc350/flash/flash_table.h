#pragma once

#include <QByteArray>
#include <QString>

#include <vector>

namespace mb::dlpc350 {

enum class RegionKind { Bootloader, Firmware, Configuration, PictureTable, Picture, Trailing };

/// A stretch of an image.
struct FlashRegion {
    RegionKind kind = RegionKind::Firmware;
    QString name;
    qint64 offset = 0;
    qint64 bytes = 0;
    int picture = -1;

    [[nodiscard]] qint64 end() const { return offset + bytes; }
};

/// What an image holds in place of a program. A device starts only from one that is Present.
enum class Firmware {
    Present,
    Generated, ///< our own base, which only the emulator accepts
    Blank,     ///< erased or zeroed
    Filler,    ///< test data: each word is its own offset, masked
};

/// Where in the flash table the address of the start-up settings stands.
inline constexpr qint64 configurationEntry = 0x70;

/// The directory of an image. Only the entries that are right in real images are read.
struct FlashTable {
    qint64 offset = 0; ///< everything before it belongs to the bootloader
    FlashRegion application;
    FlashRegion configuration;
    qint64 pictureArea = 0;
    std::vector<FlashRegion> regions; ///< all that lie before the picture area, in order
};

/// Throws InputError for a foreign file, or one that is cut off before the configuration ends.
FlashTable readFlashTable(const QByteArray& image, const QString& name);

Firmware detectFirmware(const QByteArray& image, const FlashTable& table);
/// "4.0.0", told by where the blocks lie, as no field holds it. Empty for a release that is not known.
QString firmwareRelease(const FlashTable& table);

/// An image up to its picture area, with a table and `configuration` where firmware 4.4.0 has them, and a
/// notice in place of the program.
QByteArray generatedImageHead(const QByteArray& configuration);

} // namespace mb::dlpc350
