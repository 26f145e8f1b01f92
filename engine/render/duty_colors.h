#pragma once

#include <QImage>

namespace mb {

/// Blue for a mirror that is always landed off, near white at one half, orange for one always on. The two
/// ends are equally dark, as both wear the hinge alike, and they stay apart with any colour vision.
QRgb dutyColor(double onFraction);

/// An RGB32 picture of a Grayscale16 duty map, in which 65535 is always on.
QImage dutyHeatMap(const QImage& grey16);

} // namespace mb
