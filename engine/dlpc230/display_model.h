#pragma once

#include "engine/video/video_playback.h"

namespace mb::dlpc230 {

/// The source, the bezel offset, the scaler, a headlight's grey, and dimming.
VideoProcessing videoProcessing(const Project& project);

} // namespace mb::dlpc230
