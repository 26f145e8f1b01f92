#pragma once

#include <cstdint>
#include <vector>

namespace mb {

/// A line of pixels laid over a line of equal cells.
struct FilterAxis {
    int pixels = 0;
    int cells = 0;
    double start = 0; ///< where the first pixel begins, in cells
    double cellsPerPixel = 1;
    double pixelsPerMirror = 1;
};

/// How much of which cells each pixel takes. A plain average over the pixel lets fine stripes beat against
/// the pixel grid, so the cells are weighed with a quadratic B-spline, which stops nearly all of that.
struct AxisFilter {
    explicit AxisFilter(const FilterAxis& axis);

    int taps = 0;
    std::vector<int> firstCells;        ///< never decreasing; all taps lie within the cells
    std::vector<std::uint16_t> weights; ///< `taps` for each pixel, adding up to 65535
};

} // namespace mb
