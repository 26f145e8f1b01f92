#pragma once

#include <QImage>

#include "engine/pattern/bit_planes.h"
#include <optional>

namespace mb {

/// What every mirror shows. It refers to the packed picture as it is, so making one costs nothing.
struct MirrorContent {
    /// RGB32 with a pixel for each mirror. A null one counts as all zeros.
    QImage picture;
    /// The pattern in these planes is drawn in `color`. Without them the picture has its own colours.
    std::optional<PlaneRange> planes;
    QRgb color = 0xFFFFFFFF;
    bool inverted = false;
    bool flippedLeftRight = false;
    bool flippedTopBottom = false;

    /// The pattern's number for this mirror after flips and inversion. Needs `planes`.
    [[nodiscard]] int valueAt(QPoint mirror) const;
    [[nodiscard]] QRgb colorAt(QPoint mirror) const;
    /// The picture's pixel that lands on the mirror.
    [[nodiscard]] QRgb pixelAt(QPoint mirror) const;
};

} // namespace mb
