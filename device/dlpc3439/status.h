#pragma once

#include "device/device.h"
#include "device/dlpc3439/link.h"

namespace mb::dlpc3439 {

DeviceStatus readStatus(Link& link);

} // namespace mb::dlpc3439
