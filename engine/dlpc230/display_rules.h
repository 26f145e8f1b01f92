#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb::dlpc230 {

/// The rules on the bezel offset and on modes that exclude each other.
Findings checkDisplayOptions(const Project& project);

} // namespace mb::dlpc230
