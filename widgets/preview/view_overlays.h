#pragma once

#include "engine/chipset/lattice.h"
#include "engine/render/viewport.h"

class QPainter;

namespace mb {

// What MirrorView draws over the mirrors. The stage is dark in every theme, so the colours are fixed.

enum class OutlineKind { Hovered, Marked, UnderLoupe };

/// The longest of 1, 2 or 5 times a power of ten that fits in `mostPixels`.
double scaleBarLengthUm(double pixelsPerUm, double mostPixels);

void drawScaleBar(QPainter& painter, const QRect& view, const Viewport& viewport);
/// A small map of the array with the part in view.
void drawLocator(QPainter& painter, const QRect& view, const Lattice& lattice, const Viewport& viewport);
void drawMirrorOutline(QPainter& painter, const Lattice& lattice, const Viewport& viewport, QPoint mirror,
                       OutlineKind kind);
void drawViewMessage(QPainter& painter, const QRect& view, const QString& message);

} // namespace mb
