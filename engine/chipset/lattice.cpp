#include "engine/chipset/lattice.h"

#include <QtMath>

namespace mb {

QSizeF Lattice::sizeUm() const
{
    if (!isDiamond())
        return {columns * columnPitchUm, rows * columnPitchUm};
    return {(columns + 0.5) * columnPitchUm, (rows + 1) * rowPitchUm()};
}

QPointF Lattice::centreUm(QPoint mirror) const
{
    if (!isDiamond())
        return (QPointF(mirror) + QPointF(0.5, 0.5)) * columnPitchUm;
    const bool leftRow = (mirror.y() % 2 != 0) == (rowOffset == RowOffset::TowardsFirstColumn);
    return {(mirror.x() + (leftRow ? 0.5 : 1.0)) * columnPitchUm, (mirror.y() + 1) * rowPitchUm()};
}

QPoint Lattice::mirrorAt(QPointF pointUm) const
{
    if (!isDiamond())
        return {qFloor(pointUm.x() / columnPitchUm), qFloor(pointUm.y() / columnPitchUm)};
    // Along the two diagonals the diamonds are plain squares, counted here from mirror (0, 0).
    const QPointF fromFirst = (pointUm - centreUm({0, 0})) / columnPitchUm;
    const int down = qFloor(fromFirst.x() + fromFirst.y() + 0.5);
    const int up = qFloor(fromFirst.x() - fromFirst.y() + 0.5);
    const int halfPitches = down + up;
    const double x = rowOffset == RowOffset::TowardsFirstColumn ? halfPitches + 1 : halfPitches;
    return {qFloor(x / 2), down - up};
}

bool Lattice::contains(QPoint mirror) const
{
    return mirror.x() >= 0 && mirror.x() < columns && mirror.y() >= 0 && mirror.y() < rows;
}

} // namespace mb
