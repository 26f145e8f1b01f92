#pragma once

#include "engine/render/renderer.h"

#include <functional>

namespace mb {

/// What renderFrame() hands to its two ways of drawing.
struct RenderPass {
    const MirrorContent& content;
    const Lattice& lattice;
    const Viewport& viewport;
    const ArrayStyle& style;
    QRect area; ///< the pixels to paint
    uchar* frameBits = nullptr;
    qsizetype frameStride = 0;

    /// The first pixel to paint in frame line `y`.
    [[nodiscard]] QRgb* line(int y) const
    {
        return reinterpret_cast<QRgb*>(frameBits + y * frameStride) + area.left();
    }

    /// The pixels that land on this row of mirrors, not yet flipped left to right; null without a picture.
    [[nodiscard]] const QRgb* pictureRow(int row) const;
    /// Whether the row is one of those of a diamond array that begin half a pitch in.
    [[nodiscard]] bool isIndented(int row) const;
    /// Shares the lines of `area` among the cores.
    void forEachBand(const std::function<void(int firstLine, int endLine)>& paint) const;
};

/// For mirrors of a few pixels or less: a low-pass filter over the mirrors beneath each pixel.
void paintDistantMirrors(const RenderPass& pass);
/// For larger ones: each in its true shape, with smoothed edges.
void paintCloseMirrors(const RenderPass& pass);

} // namespace mb
