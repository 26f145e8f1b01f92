#pragma once

class QCustomPlot;

namespace mb {

/// Gives the plot's background, axes and grids the palette's colours, now and whenever that changes.
void followPalette(QCustomPlot* plot);

} // namespace mb
