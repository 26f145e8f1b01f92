#pragma once

#include "engine/core/finding.h"
#include "engine/sequence/program.h"

namespace mb {

/// The frames that a computer must send to the video port in one pass, in order. Null where not known.
std::vector<Picture> framesToStream(const Program& program);

/// A display of the computer, in its own pixels rather than the desktop's scaled ones.
struct DisplayOutput {
    QSize pixels;
    double refreshHz = 0;
};

/// Whether frames shown on the display would reach the mirrors as they are.
Findings checkDisplay(const Project& project, const Program& program, const DisplayOutput& display);

} // namespace mb
