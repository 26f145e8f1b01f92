#pragma once

#include "engine/core/finding.h"
#include "engine/dlpc350/flash/picture_codec.h"
#include "engine/pattern/picture.h"

namespace mb::dlpc350 {

inline constexpr qint64 pictureHeaderBytes = 32;
/// Signature, count and a table of 256 slots, as current TI tools write it.
inline constexpr qint64 pictureTableBytes = 12 + 8 * 256;

/// The file offset of a controller address; nothing for one outside the flash.
std::optional<qint64> offsetOfFlashAddress(std::uint32_t address);
std::uint32_t flashAddressOfOffset(qint64 offset);

/// A picture as it lies in an image.
struct StoredPicture {
    qint64 offset = 0;      ///< of its header
    qint64 storedBytes = 0; ///< without the header
    Compression compression = Compression::None;
    Picture picture; ///< decoded on demand; a damaged one throws InputError then
    QString damage;  ///< names picture, offset and cause; empty if it is intact
};

/// The last part of an image, which TI calls the splash area.
struct PictureArea {
    qint64 offset = 0;
    qint64 end = 0; ///< of the last picture
    std::vector<StoredPicture> pictures;
    Findings findings;
};

/// Checks every picture without decoding any. Throws InputError if the area itself is not there.
PictureArea readPictureArea(const QByteArray& image, qint64 offset, const QString& name);

/// Appends the table and the pictures to the part of an image that comes before them.
void appendPictureArea(QByteArray& image, const std::vector<EncodedPicture>& pictures);

} // namespace mb::dlpc350
