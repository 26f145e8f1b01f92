#pragma once

#include "engine/core/finding.h"
#include "engine/dlpc350/program.h"
#include "engine/project/project.h"

namespace mb::dlpc350 {

/// Every rule on the pattern sequence. Quick: it reads no picture.
Findings checkSequence(const Project& project, const Program& program);

} // namespace mb::dlpc350
