#pragma once

#include "device/dlpc350/commander.h"
#include "device/interfaces.h"

namespace mb::dlpc350 {

/// Only reads.
DeviceStatus readStatus(Commander& commander);

/// Empty where the firmware is too old to have one.
QString readFirmwareTag(Commander& commander);

} // namespace mb::dlpc350
