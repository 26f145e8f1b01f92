#pragma once

#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

/// A project, and what was worth saying about the file it came from.
struct Setup {
    Project project;
    Findings findings;
};

enum class SetupKind { Project, Ini, Table, FlashImage };

} // namespace mb
