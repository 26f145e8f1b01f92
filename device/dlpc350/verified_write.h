#pragma once

#include "device/dlpc350/commander.h"
#include "device/dlpc350/settings.h"

// The firmware acknowledges most values that it cuts or ignores, so only a read tells what it holds.

namespace mb::dlpc350 {

/// Whether the device reads as it would after a write of the setting.
bool holds(Commander& commander, const Setting& setting);
void writeChanged(Commander& commander, const Settings& settings);
/// The firmware may refuse a channel order and store it all the same, which is no failure here.
void writeSetting(Commander& commander, const Setting& setting);
/// Throws DeviceError, naming the field, unless the device then holds the setting.
void writeVerified(Commander& commander, const Setting& setting);

} // namespace mb::dlpc350
