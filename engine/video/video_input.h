#pragma once

#include "engine/project/project.h"

namespace mb {

/// How a controller brings the signal on its video input to the array's size.
enum class Scaler {
    None, ///< it is not modelled, so the picture goes straight to the mirrors
    Smooth,
    Replicate, ///< repeats pixels where the array is a whole multiple of the input
};

struct VideoInputPath {
    Scaler scaler = Scaler::None;
    QPoint offset;                        ///< in pixels of the input; what it uncovers is black
    QImage (*builtInPicture)() = nullptr; ///< shown if the project names none; the test picture unless set
};

/// The picture on the project's video input, with a pixel for each mirror. Throws InputError.
QImage videoInputPicture(const Project& project, const VideoInputPath& path = {});

} // namespace mb
