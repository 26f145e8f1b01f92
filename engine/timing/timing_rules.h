#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// The limits of the controller's video port. Quick: it reads no picture.
Findings checkVideoTiming(const Project& project, const Program& program);

} // namespace mb
