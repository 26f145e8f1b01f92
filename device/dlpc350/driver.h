#pragma once

#include "device/registry.h"

namespace mb::dlpc350 {

DeviceDriver driver();

} // namespace mb::dlpc350
