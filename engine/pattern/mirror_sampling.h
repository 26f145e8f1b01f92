#pragma once

#include "engine/chipset/lattice.h"

#include <QImage>
#include <QtMath>

#include <cstring>

namespace mb {

/// A Grayscale8 image of `level(xUm, yUm)` at the centre of every mirror. If `sameInEveryRow`, the level
/// does not depend on y, and only one even and one odd row are computed.
template <typename Level>
QImage sampleMirrors(const Lattice& lattice, Level level, bool sameInEveryRow = false)
{
    QImage levels(lattice.mirrors(), QImage::Format_Grayscale8);
    for (int row = 0; row < lattice.rows; ++row) {
        uchar* out = levels.scanLine(row);
        if (sameInEveryRow && row >= 2) {
            std::memcpy(out, levels.constScanLine(row - 2), lattice.columns);
            continue;
        }
        const QPointF firstUm = lattice.centreUm({0, row});
        for (int column = 0; column < lattice.columns; ++column)
            out[column] =
                static_cast<uchar>(level(firstUm.x() + column * lattice.columnPitchUm, firstUm.y()));
    }
    return levels;
}

/// As sampleMirrors, for a level that depends on the distance along one direction from the top left corner:
/// 0° is to the right, which gives vertical stripes, and 90° is down.
template <typename Level>
QImage sampleAlong(const Lattice& lattice, double angleDegrees, Level level)
{
    if (angleDegrees == 90) {
        QImage levels(lattice.mirrors(), QImage::Format_Grayscale8);
        for (int row = 0; row < lattice.rows; ++row)
            std::memset(levels.scanLine(row), level(lattice.centreUm({0, row}).y()), lattice.columns);
        return levels;
    }
    const double alongX = std::cos(qDegreesToRadians(angleDegrees));
    const double alongY = std::sin(qDegreesToRadians(angleDegrees));
    return sampleMirrors(
        lattice, [&](double x, double y) { return level(x * alongX + y * alongY); }, angleDegrees == 0);
}

/// Which cell of `cellUm` holds the position. A centre that lies on an edge goes to the later cell,
/// whatever the rounding of the pitch.
inline int cellAt(double positionUm, double cellUm)
{
    return qFloor(positionUm / cellUm + 1e-9);
}

/// The part of its cell, from 0 to 1, that lies before the position.
inline double partOfCell(double positionUm, double cellUm)
{
    return positionUm / cellUm + 1e-9 - cellAt(positionUm, cellUm);
}

constexpr int onIf(bool on)
{
    return on ? 255 : 0;
}

} // namespace mb
