#pragma once

#include "engine/light/light_engine.h"

#include <algorithm>

namespace mb {

/// Colour bars, ramps and a circle, in the array's true proportions.
QImage videoTestPicture(const Lattice& lattice);

/// An RGB32 picture of any size with one pixel for each mirror. It is stretched over the array, as a
/// controller's scaler does, unless `keepShape`. One of the native size is not changed.
QImage resampleToLattice(const QImage& picture, const Lattice& lattice, bool keepShape);

/// The project's picture, or the test picture, as the controller hands it to the mirrors. Throws InputError.
QImage videoPictureOnLattice(const Project& project);

/// The pixel's level in a slot, before de-gamma: the weakest of the primaries that the slot passes.
constexpr int slotLevel(QRgb pixel, LedSet color)
{
    return std::min(
        {color.red ? qRed(pixel) : 255, color.green ? qGreen(pixel) : 255, color.blue ? qBlue(pixel) : 255});
}

/// The share of full light, from 0 to 1, that an 8-bit video level asks for.
double degamma(int level, double gamma);

/// One frame of `picture`, of any size, as the mirrors show it: each colour slot holds eight one-bit entries
/// of binary-weighted length, to the nearest microsecond. Throws InputError.
Program videoFrameProgram(const Project& project, const QImage& picture);
/// The same for the project's own picture.
Program videoFrameProgram(const Project& project);

} // namespace mb
