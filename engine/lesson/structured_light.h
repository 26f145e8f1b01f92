#pragma once

#include "engine/playback/playback.h"
#include "engine/project/project.h"

namespace mb {

/// A camera that looks straight down at a table, and a projector that lights it from the side, both from so
/// far away that their rays are parallel. A point at height h then meets the pattern h × tan(angle) further
/// on.
struct ScanRig {
    static constexpr QSize cameraPixels{400, 250};
    static constexpr double cameraWidthMm = 200;
    static constexpr double projectorWidthMm = 240;
    static constexpr double tallestMm = 30;
    static constexpr int phaseSteps = 4;

    double angleDegrees = 25;
    int grayBits = 5;
    bool usesPhase = true;
    double noiseLevels = 2; ///< the standard deviation of the camera's noise, in its 255 levels
    QImage paint;           ///< how bright the object is, as Grayscale8 of any size; null for plain white

    /// The object: a dome and a low ridge, with no side steep enough to cast a shadow.
    static double heightMm(QPoint pixel);

    /// Gray code with inverses, then fringes whose period is two of its stripes.
    [[nodiscard]] Project project() const;
    /// What the camera records of each entry, as Grayscale8.
    [[nodiscard]] std::vector<QImage> photograph(const Playback& playback, const Lattice& lattice) const;
    /// The height at each pixel, row by row, from the frames alone.
    [[nodiscard]] std::vector<double> recoverHeightsMm(const std::vector<QImage>& frames) const;
};

double rmsHeightErrorMm(const std::vector<double>& heightsMm);

} // namespace mb
