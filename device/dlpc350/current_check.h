#pragma once

#include "engine/core/finding.h"
#include "engine/sequence/program.h"

namespace mb::dlpc350 {

/// Where a program that comes from a device or a flash image, and so from no project, is above the LED
/// current limit of the LightCrafter 4500.
Findings currentFindings(const Program& program);

} // namespace mb::dlpc350
