#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// Whether the program fits the flash, and the state of the base image. Slow: it encodes pictures.
Findings checkFlashUse(const Project& project, const Program& program);

} // namespace mb
