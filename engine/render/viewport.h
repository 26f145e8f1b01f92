#pragma once

#include <QRectF>

namespace mb {

/// Which part of the array a frame shows.
struct Viewport {
    QPointF originUm; ///< the frame's top left corner, from that of the active array
    double pixelsPerUm = 1;

    /// The largest view that holds all of `areaUm`, centred in a frame of this size.
    static Viewport fitting(const QRectF& areaUm, QSizeF framePx);

    [[nodiscard]] QPointF toUm(QPointF pixel) const { return originUm + pixel / pixelsPerUm; }
    [[nodiscard]] QPointF toPixels(QPointF pointUm) const { return (pointUm - originUm) * pixelsPerUm; }
    [[nodiscard]] QRectF toPixels(const QRectF& areaUm) const;
    /// At another scale, with the same point of the array under `anchorPx`.
    [[nodiscard]] Viewport zoomedTo(double newPixelsPerUm, QPointF anchorPx) const;

    bool operator==(const Viewport&) const = default;
};

} // namespace mb
