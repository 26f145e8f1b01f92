#pragma once

#include "engine/render/scene.h"

namespace mb {

struct Caption {
    QString title;
    QString detail;
};

/// "Picture 2", or "Video frame 2" where the pictures are streamed.
QString pictureName(const Scene& scene, int picture);

/// For a moment of one step.
Caption stepCaption(const Scene& scene, const Moment& moment);
/// For summed light, of which `fullScale` makes the brightest level.
Caption sumCaption(const Scene& scene, const Moment& moment, const ViewSettings& settings,
                   Nanoseconds fullScale);
/// For one of the frames of the scene's take.
Caption cameraCaption(const Scene& scene, int frame);

} // namespace mb
