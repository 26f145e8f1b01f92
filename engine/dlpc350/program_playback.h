#pragma once

#include "engine/dlpc350/program.h"
#include "engine/dlpc350/test_patterns.h"
#include "engine/playback/playback.h"

namespace mb::dlpc350 {

/// What the pattern table plays, whatever the display mode. `framePeriod` is that of the video port.
Playback sequencePlayback(const Program& program, Nanoseconds framePeriod);
/// What a controller with this program shows. In video mode that is a still, as its input is not known.
Playback playbackOf(const Program& program, Nanoseconds framePeriod);

/// A picture of the controller's own, as video mode shows it; nothing if the source is a video port.
std::optional<Still> builtInStill(const Program& program, QSize mirrors);
Still flashPictureStill(const Picture& picture, int index);
Still testPatternStill(int code, QSize mirrors, TestPatternColors colors = {});

} // namespace mb::dlpc350
