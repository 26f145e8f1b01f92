#pragma once

#include "device/command_spec.h"

namespace mb::dlpc350 {

inline constexpr unsigned short usbVendor = 0x0451;
inline constexpr unsigned short usbProduct = 0x6401;
inline constexpr int defaultI2cAddress = 0x1A;
/// The counter behind PWM, PWM capture and picture load times.
inline constexpr double timerClockHz = 18'666'667;
/// The emulator's "sequence configuration" version, 77.66.1, by which a driver knows it behind a socket.
inline constexpr std::uint32_t emulatorVersionMark = 0x4D420001;
/// The same for its bootloader, as the chip id.
inline constexpr std::uint32_t emulatorChipMark = 0x4D;

/// The commands, by their USB codes.
enum class Code {
    HardwareStatus = 0x1A0A,
    SystemStatus = 0x1A0B,
    MainStatus = 0x1A0C,
    Versions = 0x0205,
    FirmwareTag = 0x1AFF,
    PictureCount = 0x1A42,
    Reset = 0x0802,
    Power = 0x0200,
    Park = 0x0609,
    DisplayMode = 0x1A1B,
    Memory = 0x1A16,
    EnterBootloader = 0x3001,

    InputSource = 0x1A00,
    PixelFormat = 0x1A02,
    PortClock = 0x1A03,
    ChannelOrder = 0x1A37,
    FpdMode = 0x1A04,
    LongAxisFlip = 0x1008,
    ShortAxisFlip = 0x1009,
    TestPattern = 0x1203,
    TestColours = 0x1204,
    Curtain = 0x1100,
    LoadPicture = 0x1A39,
    DisplayArea = 0x1000,
    Degamma = 0x1A0E,
    VideoSignal = 0x071C,
    Freeze = 0x100A,
    ForceSwap = 0x1A26,
    BufferLock = 0x1A27,
    DisplayedBuffer = 0x1A28,

    LedEnable = 0x1A07,
    LedPwm = 0x0B01,
    LedPolarity = 0x1A05,
    RedDelay = 0x1A1F,
    GreenDelay = 0x1A20,
    BlueDelay = 0x1A21,

    PatternSource = 0x1A22,
    TriggerMode = 0x1A23,
    RunState = 0x1A24,
    Exposure = 0x1A29,
    SequenceCounts = 0x1A31,
    VariableCounts = 0x1A40,
    InvertData = 0x1A30,
    Mailbox = 0x1A33,
    MailboxOffset = 0x1A32,
    MailboxData = 0x1A34,
    WideOffset = 0x1A3F,
    VariableEntry = 0x1A3E,
    Validate = 0x1A1A,
    TriggerOut1 = 0x1A1D,
    TriggerOut2 = 0x1A1E,
    TriggerIn1Delay = 0x1A35,
    TriggerIn2Edge = 0x1A36,
    LoadTime = 0x1A3A,

    Gpio = 0x1A38,
    PwmSetup = 0x1A11,
    PwmEnable = 0x1A10,
    CaptureSetup = 0x1A12,
    CaptureResult = 0x1A13,
    ClockOutput = 0x0807,
    I2cTransfer = 0x1A3B,
    I2cStatus = 0x1A43,

    FlashQuery = 0x0015,
    FlashAlgorithm = 0x002F,
    FlashAddress = 0x0029,
    FlashErase = 0x0028,
    FlashCount = 0x002C,
    FlashData = 0x0025,
    FlashChecksum = 0x0026,
    LeaveBootloader = 0x0030,
    BootloaderStatus = 0x0000,
    BootloaderUnnamed = 0x0023,
};

enum class RunState { Stop = 0, Pause = 1, Start = 2 };
enum class Mailbox { Closed = 0, Images = 1, Patterns = 2, VariableExposure = 3 };
enum class FlashQuery { Checksum = 0x00, Maker = 0x0C, Device = 0x0D };

inline constexpr int patternEntryBytes = 3;
inline constexpr int mostFlashDataBytes = 504;

const std::vector<CommandSpec>& allCommands();
const CommandSpec& specOf(Code code);
/// Null for an unknown code.
const CommandSpec* commandWithCode(int code);

inline Code codeOf(const CommandSpec& command)
{
    return static_cast<Code>(command.code);
}

/// "4.4.0"
QString versionText(std::uint32_t word);

} // namespace mb::dlpc350
