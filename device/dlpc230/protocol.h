#pragma once

#include "device/command_spec.h"
#include "engine/project/project.h"

namespace mb::dlpc230 {

inline constexpr int defaultI2cAddress = 0x1B;
inline constexpr qsizetype frameHeadBytes = 3;
inline constexpr int lastTag = 0xCF;

/// Only the opcodes whose data a source gives.
enum class Code {
    PreFetch = 0x01,
    ReadActivate = 0x02,
    Mode = 0x03,
    Source = 0x05,
    Orientation = 0x18,
    SystemMode = 0x1C,
    Bezel = 0x1F,
    RunBatch = 0x21,
    Dimming = 0x50,
    Degamma = 0x54,
    IlluminationBin = 0x70,
    DacLevels = 0x80,
    CurrentLimits = 0x82,
    BlankingLevels = 0x84,
    ShortStatus = 0xC0,
};

/// As the mode command has it. The short status gives one more, and 0 for the boot application.
enum class Mode { Standby, Display, Calibration };

/// The mode in a short status; nothing in the boot application.
std::optional<Mode> modeOf(const CommandValues& status);

const std::vector<CommandSpec>& allCommands();
const CommandSpec& specOf(Code code);

std::uint8_t crc8(QByteArrayView bytes);
QByteArray withCrc(const QByteArray& bytes);
/// Opcode, tag, length, data and CRC.
QByteArray frameBytes(int opcode, int tag, const QByteArray& data = {});
/// The data of a frame that begins `bytes`; nothing if it is cut off or its CRC is wrong.
std::optional<QByteArray> frameData(const QByteArray& bytes);

struct Setting {
    Code code;
    CommandValues values;
};

/// In the order of sending. The source follows the orientation, which takes effect only with it.
/// The mode comes last.
std::vector<Setting> projectSettings(const Project& project);
void adoptSetting(Project& project, const Setting& setting);

} // namespace mb::dlpc230
