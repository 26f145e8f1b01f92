#include "engine/render/viewport.h"

#include <algorithm>

namespace mb {

Viewport Viewport::fitting(const QRectF& areaUm, QSizeF framePx)
{
    const double scale = std::min(framePx.width() / areaUm.width(), framePx.height() / areaUm.height());
    return {areaUm.center() - QPointF(framePx.width(), framePx.height()) / (2 * scale), scale};
}

QRectF Viewport::toPixels(const QRectF& areaUm) const
{
    return {toPixels(areaUm.topLeft()), areaUm.size() * pixelsPerUm};
}

Viewport Viewport::zoomedTo(double newPixelsPerUm, QPointF anchorPx) const
{
    return {toUm(anchorPx) - anchorPx / newPixelsPerUm, newPixelsPerUm};
}

} // namespace mb
