#pragma once

#include "engine/render/renderer.h"

namespace mb {

inline constexpr int narrowestArrayImagePx = 16;
inline constexpr int widestArrayImagePx = 16384;

/// Which part of an array a picture shows, how large, and in what style.
struct Framing {
    Lattice lattice;
    Viewport viewport;
    QSize sizePx;
    ArrayStyle style;

    /// Exactly this area, `widthPx` wide. Throws InputError where the picture would be too large, or the
    /// mirrors in it.
    static Framing ofArea(const Lattice& lattice, const QRectF& areaUm, int widthPx,
                          const ArrayStyle& style = {});

    [[nodiscard]] QImage render(const MirrorContent& content) const;
};

/// The smallest rectangle that holds these columns and rows of mirrors.
QRectF areaOfMirrorsUm(const Lattice& lattice, const QRect& mirrors);

/// `widthPx` and the height that gives the active array its true proportions.
QSize arrayImageSize(const Lattice& lattice, int widthPx);

/// Exactly the active array in true proportions, column 0 on the left and row 0 on top.
/// Throws InputError for a width outside the limits above.
QImage renderArray(const MirrorContent& content, const Lattice& lattice, int widthPx,
                   MirrorFinish finish = MirrorFinish::Flat);
/// The same for a picture with a pixel for each mirror, in its own colours.
QImage renderArray(const QImage& perMirrorRgb32, const Lattice& lattice, int widthPx);

} // namespace mb
