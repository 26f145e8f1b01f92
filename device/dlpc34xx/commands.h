#pragma once

#include "device/command_spec.h"
#include "engine/dlpc34xx/test_picture.h"

namespace mb::dlpc34xx {

inline constexpr int defaultI2cAddress = 0x1B;
inline constexpr int controllerId = 0x09;
inline constexpr int flashWriteBlockBytes = 1024;
inline constexpr int flashReadBlockBytes = 256;
inline constexpr qint64 largestFlashBytes = 8 << 20;

/// The commands, by their write opcodes, or their read opcodes where they cannot be written.
enum class Code {
    Source = 0x05,
    VideoFormat = 0x07,
    Chroma = 0x09,
    TestPattern = 0x0B,
    Splash = 0x0D,
    SplashHeader = 0x0F,
    Crop = 0x10,
    DisplaySize = 0x12,
    Orientation = 0x14,
    Curtain = 0x16,
    Freeze = 0x1A,
    Stereo = 0x20,
    Look = 0x22,
    SequenceHeader = 0x26,
    RunBatch = 0x2D,
    InputSize = 0x2E,
    ShowSplash = 0x35,
    LedMethod = 0x50,
    LedEnable = 0x52,
    LedCurrent = 0x54,
    CaicPower = 0x57,
    LedLimit = 0x5C,
    CaicCurrent = 0x5F,
    Labb = 0x80,
    Caic = 0x84,
    Cca = 0x86,
    Border = 0xB2,
    ShortStatus = 0xD0,
    SystemStatus = 0xD1,
    SoftwareVersion = 0xD2,
    CommunicationStatus = 0xD3,
    ControllerId = 0xD4,
    DmdId = 0xD5,
    Temperature = 0xD6,
    FlashVersion = 0xD9,
    BatchPause = 0xDB,
    FlashPrecheck = 0xDD,
    FlashRegion = 0xDE,
    FlashLength = 0xDF,
    FlashErase = 0xE0,
    FlashWriteFirst = 0xE1,
    FlashWriteNext = 0xE2,
    FlashReadFirst = 0xE3,
    FlashReadNext = 0xE4,
};

enum class Source { Video, TestPattern, Splash };

const std::vector<CommandSpec>& allCommands();
const CommandSpec& specOf(Code code);
/// Null for an unknown opcode.
const CommandSpec* commandWithOpcode(int opcode);

/// Opcode and parameters of a write. Throws InputError for a value out of range.
QByteArray writeBytes(Code code, const CommandValues& values);

/// The parameters of a write as a controller would take them.
struct DecodedWrite {
    std::optional<CommandValues> values; ///< nothing for a wrong number of parameters
    QString complaint;                   ///< empty if the values are in range
};
DecodedWrite decodeWrite(const CommandSpec& command, const QByteArray& parameters);

CommandValues testPatternValues(const TestPicture& picture);
TestPicture testPictureOf(const CommandValues& values);

} // namespace mb::dlpc34xx
