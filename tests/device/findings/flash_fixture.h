#pragma once

#include "tests/device/findings/input_files.h"

#include <map>

namespace mb::test {

/// A DLPC350 flash image, laid out from TI's format and without the product's writer.
/// The defaults give a sound image in the layout of firmware 4.4.0.
struct FlashFixture {
    static constexpr qint64 pictureTableBytes = 12 + 256 * 8;
    static constexpr qint64 pictureHeaderBytes = 32;

    // Places in the configuration block.
    static constexpr int majorVersionAt = 2;
    static constexpr int standbyAt = 36;
    static constexpr int depthAndLedsAt = 434; ///< of the one start-up pattern: LEDs × 16 + depth

    std::map<int, int> settingBytes; ///< by place in the configuration block
    int pictures = 2;
    QSize pictureSize{912, 1140};
    int emptySlots = 0;
    qint64 pictureAreaAt = 1'437'648;
    bool hasPictureSignature = true;
    bool hasFirmware = true;
    int extraBytes = 0; ///< at the end of the file; negative to cut it short
};

/// "flash.bin"
InputFile flashFile(const FlashFixture& fixture = {});

} // namespace mb::test
