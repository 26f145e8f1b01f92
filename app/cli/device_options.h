#pragma once

#include "app/cli/command.h"
#include "device/registry.h"

namespace mb::cli {

/// What a device command does once the device is open. `consent` holds the risks agreed to so far.
using DeviceAction = std::function<Outcome(Device& device, const Consent& consent)>;

/// `own`, then --device, --chipset, --log, --fault and --input.
std::vector<Parameter> withDeviceOptions(std::vector<Parameter> own);
Parameter chipsetOption();
Parameter yesFlag();
std::vector<Parameter> emulatorOptions();

/// That of --chipset, or else `fallback`.
const Chipset& chosenChipset(const Arguments& arguments, const QString& fallback = "dlpc350");
/// By --yes, or by an answer on a terminal.
bool userAgrees(const Arguments& arguments, const ConsentNeeded& question);
/// Applies --fault and --input.
void prepareEmulator(const Arguments& arguments, const DeviceDriver& driver, Emulator& emulator);

/// Opens --device for the project's chipset and runs the action. A risk is agreed to by --yes, or by an
/// answer on a terminal. The embedded emulator is fed the project's video.
Outcome onDevice(const Arguments& arguments, const Project& project, const DeviceAction& action);
/// The same for an empty project of --chipset.
Outcome onDevice(const Arguments& arguments, const DeviceAction& action);

/// One line on standard error that is written over, where that is a terminal.
Progress terminalProgress();

} // namespace mb::cli
