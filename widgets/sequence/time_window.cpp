#include "widgets/sequence/time_window.h"

#include "engine/core/round_step.h"
#include <algorithm>
#include <cmath>

namespace mb {

TimeWindow TimeWindow::confinedTo(Nanoseconds duration) const
{
    const double whole = std::max(inNs(duration), narrowestNs);
    const double span = std::clamp(spanNs, narrowestNs, whole);
    return {std::clamp(startNs, 0.0, whole - span), span};
}

TimeWindow TimeWindow::withSpan(double newSpanNs, double anchorNs) const
{
    const double span = std::max(newSpanNs, narrowestNs);
    return {anchorNs - (anchorNs - startNs) * span / spanNs, span};
}

TimeWindow TimeWindow::towards(const TimeWindow& goal, double part) const
{
    if (part >= 1)
        return goal;
    const double span = spanNs * std::pow(goal.spanNs / spanNs, part);
    const double growth = goal.spanNs - spanNs;
    const double way = std::abs(growth) < 1e-6 * spanNs ? part : (span - spanNs) / growth;
    return {std::lerp(startNs, goal.startNs, way), span};
}

Nanoseconds roundTimeStep(double leastNs)
{
    return Nanoseconds(std::llround(roundStep(std::max(leastNs, 1.0))));
}

} // namespace mb
