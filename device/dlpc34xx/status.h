#pragma once

#include "device/dlpc34xx/link.h"
#include "device/interfaces.h"

namespace mb::dlpc34xx {

DeviceStatus readStatus(Link& link);

} // namespace mb::dlpc34xx
