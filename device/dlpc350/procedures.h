#pragma once

#include "device/dlpc350/commander.h"
#include "engine/core/finding.h"
#include "engine/core/progress.h"
#include "engine/sequence/program.h"

// What takes several commands in the right order.

namespace mb::dlpc350 {

bool isInBootloader(Commander& commander);
/// Reconnects after a reset or a bootloader command; false if the device came back in the other program.
bool awaitRestart(Commander& commander, bool inBootloader);

/// Does nothing in video mode.
void stopSequence(Commander& commander);
/// Leaves any sequence stopped.
void enterDisplayMode(Commander& commander, DisplayMode mode);
void setStandby(Commander& commander, bool standby);
/// Leaves standby and releases parked mirrors.
void wakeUp(Commander& commander);

/// Throws DeviceError for the controller's errors, and returns its warnings.
Findings validateSequence(Commander& commander);
void startSequence(Commander& commander, bool repeats);

/// Everything but the pictures. It changes no setting, and a playing sequence plays on.
Program readProgram(Commander& commander, const Progress& progress = {});
/// Stop, configure, validate, read back and start.
Findings runProgram(Commander& commander, const Program& program, const Progress& progress = {});
/// Throws InputError if any value of the program cannot be sent.
void requireSendable(const Program& program);
/// Never passes through a state that is brighter than the old one and the new one.
void writeLeds(Commander& commander, const LedSettings& leds);

} // namespace mb::dlpc350
