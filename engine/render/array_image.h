#pragma once

#include "engine/render/renderer.h"

namespace mb {

inline constexpr int narrowestArrayImagePx = 16;
inline constexpr int widestArrayImagePx = 16384;

/// `widthPx` and the height that gives the active array its true proportions.
QSize arrayImageSize(const Lattice& lattice, int widthPx);

/// Exactly the active array in true proportions, column 0 on the left and row 0 on top.
/// Throws InputError for a width outside the limits above.
QImage renderArray(const MirrorContent& content, const Lattice& lattice, int widthPx,
                   MirrorFinish finish = MirrorFinish::Flat);
/// The same for a picture with a pixel for each mirror, in its own colours.
QImage renderArray(const QImage& perMirrorRgb32, const Lattice& lattice, int widthPx);

} // namespace mb
