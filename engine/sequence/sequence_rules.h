#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// Every rule on the pattern sequence. Quick: it reads no picture.
Findings checkSequence(const Project& project, const Program& program);

} // namespace mb
