#pragma once

#include "device/registry.h"

namespace mb::dlpc3439 {

DeviceDriver driver();

} // namespace mb::dlpc3439
