#pragma once

#include "device/interfaces.h"

namespace mb {

/// Where the display options and flips that `device` reads differ from the project's.
std::vector<Difference> displayDifferences(ProjectRunner& device, const Project& project);

} // namespace mb
