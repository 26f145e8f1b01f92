#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// Temperatures, landed duty and derating. Slow: it reads every picture in use.
Findings checkThermal(const Project& project, const Program& program);

} // namespace mb
