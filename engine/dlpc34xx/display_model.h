#pragma once

#include "engine/dlpc34xx/test_picture.h"
#include "engine/video/video_playback.h"

namespace mb::dlpc34xx {

/// The source, the scaler, LABB and CAIC. `pattern` replaces the plain test pattern that the project names.
VideoProcessing videoProcessing(const Project& project, const std::optional<TestPicture>& pattern = {});

} // namespace mb::dlpc34xx
