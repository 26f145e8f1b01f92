#pragma once

#include "device/device.h"

namespace mb::dlpc350 {

/// Where a device's program is not the project's, in what matters in the project's display mode.
std::vector<Difference> programDifferences(const Program& onDevice, const Program& inProject);

} // namespace mb::dlpc350
