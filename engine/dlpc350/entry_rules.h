#pragma once

#include "engine/controller/sequencing.h"
#include "engine/core/finding.h"
#include "engine/dlpc350/program.h"
#include "engine/project/project.h"

namespace mb::dlpc350 {

/// The rules that look at one entry and its neighbours, among them every condition of the validation byte.
std::vector<EntryFaults> checkEntries(const Project& project, const Program& program);

} // namespace mb::dlpc350
