#pragma once

#include "device/dlpc350/commands.h"
#include "engine/dlpc350/program.h"
#include "engine/timing/measured_signal.h"

// A Program as the values of commands, and back again. Nothing here talks to a device.

namespace mb::dlpc350 {

struct Setting {
    Code code;
    CommandValues values;

    bool operator==(const Setting&) const = default;
};

using Settings = std::vector<Setting>;
using SettingReader = std::function<CommandValues(Code)>;

/// A port width that is no width at all, as .ini files have with the internal sources, travels as 24 bits.
CommandValues inputSourceValues(InputSource source, int portWidthCode);
/// The input source is the last.
Settings videoSettings(const ControllerSettings& settings);
Setting ledCurrentSetting(const PerLed<int>& levels, bool pwmInverted);
Setting ledEnableSetting(const LedSettings& leds);
/// Polarity, currents and enables, in that order.
Settings ledDriveSettings(const LedSettings& leds);
Settings ledDelaySettings(const PerLed<EdgeDelays>& ledDelays);
/// All that pattern mode needs before the tables.
Settings sequenceSettings(const Program& program);
/// All of the above that matter in the program's display mode, and that mode.
Settings effectiveSettings(const Program& program);

/// What a read gives after the setting was written, with the polarity flag as given.
CommandValues storedValues(const Setting& setting, bool pwmInverted);
/// To the limits of `code`, which is one of the two commands that set the counts.
CommandValues cutCounts(Code code, CommandValues counts);

LedSettings ledDriveOfSettings(const SettingReader& read);
ControllerSettings controllerSettingsOf(const SettingReader& read);
/// The inverse of effectiveSettings. The tables get their sizes, but no contents.
/// Throws DeviceError for a value that no controller can hold.
Program programOfSettings(const SettingReader& read);

/// The image table as it travels: never empty, and reversed when it has two entries.
QByteArray imageTableBytes(const Program& program);
std::vector<int> imageTableOfBytes(const QByteArray& bytes);
QByteArray patternTableBytes(const std::vector<TableEntry>& entries);
std::vector<TableEntry> patternTableOfBytes(const QByteArray& bytes);
CommandValues variableEntryValues(const TableEntry& entry);
TableEntry variableEntryOf(const CommandValues& values);

CommandValues videoSignalValues(const MeasuredSignal& signal);
MeasuredSignal videoSignalOf(const CommandValues& values);

} // namespace mb::dlpc350
