#pragma once

#include "engine/camera/camera_frames.h"
#include "engine/core/progress.h"
#include "engine/render/integrator.h"
#include <map>

namespace mb {

/// The light that one camera frame takes in, as shares of what its brightest row gets from any one LED.
struct FrameLight {
    struct OfPicture {
        std::vector<PlaneLight> bands; ///< of the picture's rows, from the top
        std::uint32_t planeMask = 0;
    };

    std::map<int, OfPicture> pictures;
    Nanoseconds fullScale{0}; ///< zero if it sees no light
};

/// The camera is taken to see the whole array, and its shutter to roll from the top of it to the bottom.
FrameLight lightOfFrame(const CameraFrame& frame, const Playback& playback,
                        const std::vector<Showing>& showings, const Progress& progress);

} // namespace mb
