#include "engine/render/renderer.h"

#include "engine/core/parallel.h"
#include "engine/render/render_pass.h"

#include <QRegion>
#include <QThread>

#include <algorithm>

namespace mb {
namespace {

/// Below this, a diamond and a brick of the same area give the same picture.
constexpr double smallestShapedDiamondPx = 4;
constexpr double smallestShapedSquarePx = 3;

QRect pixelsCovering(const QRectF& area, const QRect& frame)
{
    const QRectF seen = area.intersected(frame);
    return {QPoint(qRound(seen.left()), qRound(seen.top())),
            QPoint(qRound(seen.right()) - 1, qRound(seen.bottom()) - 1)};
}

void fillBetween(QImage& frame, const QRect& outer, const QRect& inner, QRgb color)
{
    for (const QRect& part : QRegion(outer).subtracted(inner)) {
        for (int y = part.top(); y <= part.bottom(); ++y)
            std::fill_n(reinterpret_cast<QRgb*>(frame.scanLine(y)) + part.left(), part.width(), color);
    }
}

} // namespace

const QRgb* RenderPass::pictureRow(int row) const
{
    if (content.picture.size() != lattice.mirrors())
        return nullptr;
    return reinterpret_cast<const QRgb*>(
        content.picture.constScanLine(content.flippedTopBottom ? lattice.rows - 1 - row : row));
}

bool RenderPass::isIndented(int row) const
{
    return lattice.isDiamond() && (row % 2 != 0) != (lattice.rowOffset == RowOffset::TowardsFirstColumn);
}

void RenderPass::forEachBand(const std::function<void(int, int)>& paint) const
{
    // Several bands a core, so that a core which wakes late still finds work.
    constexpr int fewestLines = 48;
    const int bands = std::clamp(area.height() / fewestLines, 1, 4 * QThread::idealThreadCount());
    const auto edge = [&](int band) { return area.top() + area.height() * band / bands; };
    parallelFor(bands, [&](int band) { paint(edge(band), edge(band + 1)); });
}

QRectF areaWithBorderUm(const Lattice& lattice, int borderMirrors)
{
    const double across = borderMirrors * lattice.columnPitchUm;
    const double down = borderMirrors * lattice.rowPitchUm();
    return QRectF({}, lattice.sizeUm()).adjusted(-across, -down, across, down);
}

void renderFrame(QImage& frame, const MirrorContent& content, const Lattice& lattice,
                 const Viewport& viewport, const ArrayStyle& style)
{
    Q_ASSERT(frame.format() == QImage::Format_RGB32);
    MirrorContent packed = content;
    if (packed.picture.depth() != 32)
        packed.picture.convertTo(QImage::Format_RGB32);

    const auto pixelsWithin = [&](int borderMirrors) {
        return pixelsCovering(viewport.toPixels(areaWithBorderUm(lattice, borderMirrors)), frame.rect());
    };
    const bool close = lattice.columnPitchUm * viewport.pixelsPerUm >=
                       (lattice.isDiamond() ? smallestShapedDiamondPx : smallestShapedSquarePx);
    const QRect bordered = pixelsWithin(style.borderMirrors);
    const QRect mirrors = close ? bordered : pixelsWithin(0);
    fillBetween(frame, frame.rect(), bordered, style.surroundColor);
    fillBetween(frame, bordered, mirrors, style.borderColor);
    if (mirrors.isEmpty())
        return;
    const RenderPass pass{packed, lattice, viewport, style, mirrors, frame.bits(), frame.bytesPerLine()};
    close ? paintCloseMirrors(pass) : paintDistantMirrors(pass);
}

} // namespace mb
