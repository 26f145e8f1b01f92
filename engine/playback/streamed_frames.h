#pragma once

#include "engine/core/finding.h"
#include "engine/playback/playback.h"

namespace mb {

/// The frames that a computer must send to the video port in one pass, in order. Null where not known.
std::vector<Picture> framesToStream(const Playback& playback);

/// A display of the computer, in its own pixels rather than the desktop's scaled ones.
struct DisplayOutput {
    QSize pixels;
    double refreshHz = 0;
};

/// Whether frames shown on the display would reach the mirrors as they are.
Findings checkDisplay(const Playback& playback, const DisplayOutput& display);

} // namespace mb
