#pragma once

#include "engine/chipset/figure.h"
#include "engine/chipset/lattice.h"
#include "engine/core/files.h"

namespace mb::dlpc350 {

/// All three chip selects. A longer file cannot be a flash image.
inline constexpr qint64 largestImageFile = 48 * mebibyte;

/// The file flash.json of the chipset that takes flash images.
struct FlashLimits {
    Figure capacityBytes; ///< an image must be shorter than this
    Figure advisedBytes;
    Figure pictures;
    Lattice lattice; ///< a picture has one pixel for each of its mirrors

    [[nodiscard]] qint64 mostBytes() const { return static_cast<qint64>(capacityBytes.value) - 1; }
    [[nodiscard]] int mostPictures() const { return static_cast<int>(pictures.value); }
};

const FlashLimits& flashLimits();
JsonNode flashDescription();

} // namespace mb::dlpc350
