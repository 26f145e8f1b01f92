#pragma once

#include "device/dlpc350/commander.h"
#include "engine/dlpc350/controller_settings.h"

// The LEDs' enables and currents. Every write here is read back, and a difference throws DeviceError.

namespace mb::dlpc350 {

/// Without the delays.
LedSettings readLedDrive(Commander& commander);
/// Never passes through a state that is brighter than the old one and the new one.
void writeLedDrive(Commander& commander, const LedSettings& leds);
void switchLedsOff(Commander& commander);
/// Off and at level 0, so that nothing is at risk if the firmware or another program switches them on.
void darkenLeds(Commander& commander);

/// Runs `steps`, which may start the LEDs by the firmware's own choice, in the dark.
void withLedsDark(Commander& commander, const std::function<void()>& steps);

/// Runs `steps`. If they fail or are cancelled after their first write, the board is left stopped and dark,
/// as far as it can still be reached.
void failingSafely(Commander& commander, const std::function<void()>& steps);

} // namespace mb::dlpc350
