#pragma once

#include "engine/playback/playback.h"
#include "engine/project/project.h"

namespace mb {

/// What a controller does to a project's video.
struct VideoProcessing {
    /// Slow, and called only when the pixels are needed. May throw InputError.
    std::function<DisplayedFrame(const Project&)> draw;
    /// Stands for whatever `draw` uses besides the project's picture, light, timing and display options.
    QByteArray key;
    PerLed<double> ledShares{1, 1, 1};
};

/// The frame of a controller that leaves the picture as it is.
DisplayedFrame unprocessedFrame(const QImage& perMirror);

/// One frame of video: each colour slot holds eight one-bit steps of binary-weighted length, to the nearest
/// microsecond. If the slots do not fill the frame, there is only a still that says so.
Playback videoPlayback(const Project& project, const VideoProcessing& processing);

} // namespace mb
