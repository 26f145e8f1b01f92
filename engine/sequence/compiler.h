#pragma once

#include "engine/core/finding.h"
#include "engine/core/progress.h"
#include "engine/project/project.h"

namespace mb {

/// A pattern and the planes that the compiler gave it.
struct PlacedPattern {
    SetPattern pattern;
    int bitDepth = 1;
    int picture = 0; ///< index into Program::pictures
    int number = 0;
};

struct Compilation {
    Program program; ///< its entries match the project's, row for row
    std::vector<PlacedPattern> placements;
    Findings findings; ///< patterns that could not be read or placed
};

/// Never throws for a bad project: what is wrong becomes a finding. Each pattern is read once to find its
/// twins, which is slow and can be cancelled; after that no pixel is touched until a picture is asked for.
Compilation compile(const Project& project, const Progress& progress = {});

/// Whether compile() already knows every pattern, and so is quick.
bool compilesQuickly(const Project& project);

/// The flash indexes at which the program needs another picture than `inFlash` has. Only keys are compared.
std::vector<int> picturesToUpload(const Program& program, const std::vector<Picture>& inFlash);

} // namespace mb
