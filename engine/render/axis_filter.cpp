#include "engine/render/axis_filter.h"

#include <QtMath>

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

constexpr double splineReach = 1.5;

/// The area under the quadratic B-spline to the left of `x`.
double splineArea(double x)
{
    if (std::abs(x) <= 0.5)
        return 0.5 + x * (0.75 - x * x * (1.0 / 3));
    const double rest = std::max(splineReach - std::abs(x), 0.0);
    const double tail = rest * rest * rest * (1.0 / 6);
    return x < 0 ? tail : 1 - tail;
}

bool isWhole(double value)
{
    return std::abs(value - std::round(value)) < 1e-6;
}

/// The spline's knot spacing. Stripes that the pixels can resolve need less smoothing, and cells that fall
/// exactly on pixels need none.
double smoothingPx(const FilterAxis& axis)
{
    if (axis.cellsPerPixel < 1.5 && isWhole(1 / axis.cellsPerPixel) &&
        isWhole(axis.start / axis.cellsPerPixel))
        return 0.25;
    return std::lerp(1.25, 0.7, std::clamp(axis.pixelsPerMirror - 1.2, 0.0, 1.0));
}

} // namespace

AxisFilter::AxisFilter(const FilterAxis& axis) : firstCells(axis.pixels)
{
    const double spacing = smoothingPx(axis) * axis.cellsPerPixel;
    const double perSpacing = 1 / spacing;
    taps = std::min(qCeil(2 * splineReach * spacing) + 1, axis.cells);
    weights.resize(static_cast<std::size_t>(axis.pixels) * taps);
    auto weight = weights.begin();
    for (int pixel = 0; pixel < axis.pixels; ++pixel) {
        const double centre = axis.start + (pixel + 0.5) * axis.cellsPerPixel;
        const int first = std::clamp(static_cast<int>(centre - splineReach * spacing), 0, axis.cells - taps);
        firstCells[pixel] = first;
        // The outer taps take all that lies beyond them, so the edge of the array keeps its brightness.
        int given = 0;
        for (int tap = 1; tap <= taps; ++tap) {
            const double area = tap == taps ? 1 : splineArea((first + tap - centre) * perSpacing);
            const int upToHere = static_cast<int>(area * 0xFFFF);
            *weight++ = static_cast<std::uint16_t>(upToHere - given);
            given = upToHere;
        }
    }
}

} // namespace mb
