#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// A rule, and all the entries that break it.
struct EntryFaults {
    /// Worded for the first of them; its field names the column, and its fix mends them all.
    Finding finding;
    std::vector<int> entries;
};

/// The rules that look at one entry and its neighbours, among them every condition of the validation byte.
std::vector<EntryFaults> checkEntries(const Project& project, const Program& program);

} // namespace mb
