#pragma once

#include "device/device.h"
#include "device/dlpc350/commander.h"

namespace mb::dlpc350 {

/// Only reads.
DeviceStatus readStatus(Commander& commander);

/// Empty where the firmware is too old to have one.
QString readFirmwareTag(Commander& commander);

} // namespace mb::dlpc350
