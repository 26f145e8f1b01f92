#pragma once

#include "engine/chipset/lattice.h"
#include "engine/render/mirror_content.h"
#include "engine/render/viewport.h"

namespace mb {

/// What a mirror looks like once it is large enough to have a look.
enum class MirrorFinish {
    Flat,     ///< one colour from edge to edge, so that levels can be measured in the picture
    Outlined, ///< with the gaps between mirrors, for colours that stand for data
    Tilted,   ///< gaps, the post in the middle, and shading by the side that the mirror leans to
};

struct ArrayStyle {
    MirrorFinish finish = MirrorFinish::Flat;
    int borderMirrors = 0;
    QRgb borderColor = 0xFF232833;
    QRgb surroundColor = 0xFF000000;
};

/// The renderer's fixed-point sums hold up to this distance between neighbours in a row.
inline constexpr double widestPitchPx = 1000;

/// The active array and `borderMirrors` mirrors on every side.
QRectF areaWithBorderUm(const Lattice& lattice, int borderMirrors);

/// Paints every pixel of the RGB32 `frame`, on all cores. A picture that is not of the lattice's size
/// counts as a null one.
void renderFrame(QImage& frame, const MirrorContent& content, const Lattice& lattice,
                 const Viewport& viewport, const ArrayStyle& style = {});

} // namespace mb
