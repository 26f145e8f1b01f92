#pragma once

#include "device/registry.h"

namespace mb::dlpc230 {

DeviceDriver driver();

} // namespace mb::dlpc230
