#pragma once

#include "engine/light/light_engine.h"
#include "engine/playback/waveforms.h"
#include "engine/thermal/derating.h"
#include "engine/thermal/duty_map.h"

namespace mb {

/// The width, in the report's layout units, that a figure of full width takes. Figures hold more pixels.
inline constexpr int reportWidth = 680;

// Black on white, for paper. Each has a device pixel ratio that gives its size in layout units.

QImage timingFigure(const Waveforms& waveforms);
QImage dutyMapFigure(const DutyMap& map, const DutyStatistics& statistics, const Lattice& lattice);
QImage histogramFigure(const DutyStatistics& statistics);
QImage deratingFigure(const DeratingCurve& curve, const Derating& point);
QImage gamutFigure(const LightOutput& output);

} // namespace mb
