#pragma once

#include "device/dlpc350/commander.h"
#include "engine/dlpc350/controller_settings.h"

// Waking makes the firmware start up again: it restores the LED currents of the flash image at once, and
// replaces the sequence some seconds later. The functions that wake a board let neither take effect.

namespace mb::dlpc350 {

/// Stops any sequence first.
void enterStandby(Commander& commander);
/// Ends in video mode on the parallel port, with the LEDs dark.
void wakeDark(Commander& commander);
/// Ends stopped, with the mode, settings, tables and currents that the board had in standby. One that has
/// been in standby since it started has none, and starts up as its flash image says.
void wakeAsItWas(Commander& commander);

/// The LEDs that the flash image switches on by hand, which no host can keep a waking board from doing for
/// a moment. Nothing if there are none, or if the flash cannot be read, as over I2C.
std::optional<LedSettings> ledsLitByWaking(Commander& commander);

} // namespace mb::dlpc350
