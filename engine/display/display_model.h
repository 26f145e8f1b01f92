#pragma once

#include "engine/display/test_picture.h"
#include "engine/project/project.h"

namespace mb {

/// One video frame after a controller's scaler and image processing, with a pixel for each mirror.
struct DisplayedFrame {
    QImage mirrors; ///< the levels that the mirrors are given, which decide their duty
    QImage screen;  ///< how that looks once the LEDs are dimmed, and with the split view if it is on
    QString caption;
    std::optional<double> ledPowerSavedPercent; ///< under CAIC
    std::optional<double> brightnessGain;       ///< likewise
};

/// The project's picture through its display settings. `pattern` replaces the plain test pattern that the
/// project names. Throws InputError if the picture cannot be read.
DisplayedFrame displayFrame(const Project& project, const std::optional<TestPicture>& pattern = {});

/// Whether displayFrame() and the frame's colour slots are the same for both.
bool sameVideoInputs(const Project& left, const Project& right);

} // namespace mb
