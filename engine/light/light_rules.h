#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// The rules on LEDs. Quick: it reads no picture.
Findings checkLight(const Project& project, const Program& program);

} // namespace mb
