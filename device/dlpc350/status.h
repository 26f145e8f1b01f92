#pragma once

#include "device/dlpc350/commander.h"
#include "device/interfaces.h"

namespace mb::dlpc350 {

/// Only reads. `onceStarted` is what a started sequence is known to do.
DeviceStatus readStatus(Commander& commander, Activity onceStarted);

/// Empty where the firmware is too old to have one.
QString readFirmwareTag(Commander& commander);

} // namespace mb::dlpc350
