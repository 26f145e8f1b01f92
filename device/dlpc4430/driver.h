#pragma once

#include "device/registry.h"

namespace mb::dlpc4430 {

/// No command set is public, so this is a simulated device, and on hardware nothing but raw transfers.
DeviceDriver driver();

} // namespace mb::dlpc4430
