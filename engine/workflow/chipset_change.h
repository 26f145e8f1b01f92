#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// What changeDmd() would drop or alter, a warning for each.
Findings lostInChangeTo(const Project& project, const Dmd& dmd);

/// A new project for the chipset and its usual DMD.
Project emptyProject(const Chipset& chipset);

/// Moves the project to another DMD and the controller that drives it.
void changeDmd(Project& project, const Dmd& dmd);

} // namespace mb
