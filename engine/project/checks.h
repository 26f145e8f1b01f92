#pragma once

#include "engine/core/finding.h"
#include "engine/sequence/compiler.h"

namespace mb {

/// The rules that read no picture. They run on every edit.
Findings quickChecks(const Project& project, const Compilation& compilation);

/// The quick rules and the slow ones, errors first.
Findings allChecks(const Project& project, const Compilation& compilation);

/// Throws InputError if a file that the project refers to cannot be used. The window shows the same as
/// findings, so that the user can relink it; a script should stop.
void requireReadableFiles(const Project& project);

} // namespace mb
