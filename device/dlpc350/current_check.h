#pragma once

#include "device/dlpc350/commander.h"
#include "engine/core/finding.h"
#include "engine/dlpc350/program.h"

namespace mb::dlpc350 {

/// Where a program that comes from a device or a flash image, and so from no project, is above the LED
/// current limit of the LightCrafter 4500.
Findings currentFindings(const Program& program);

// These only read, and throw ConsentNeeded where the user must decide.

/// For a board in standby, whose firmware may light more than `meant` while it wakes.
void askBeforeWaking(Commander& commander, const LedSettings& meant);
/// For waking the board if it is in standby, and for then showing `mode` with the currents that it has.
void askBeforeLighting(Commander& commander, std::optional<DisplayMode> mode);

} // namespace mb::dlpc350
