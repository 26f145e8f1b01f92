#pragma once

#include "engine/core/units.h"
#include <vector>

namespace mb {

/// The part of a timing diagram that is in view, in nanoseconds.
struct TimeWindow {
    static constexpr double narrowestNs = 1000;

    double startNs = 0;
    double spanNs = narrowestNs;

    [[nodiscard]] double endNs() const { return startNs + spanNs; }
    /// No narrower than a microsecond, and within `duration`.
    [[nodiscard]] TimeWindow confinedTo(Nanoseconds duration) const;
    /// With another span, and `anchorNs` in the same place.
    [[nodiscard]] TimeWindow withSpan(double newSpanNs, double anchorNs) const;
    [[nodiscard]] TimeWindow centredOn(double timeNs) const { return {timeNs - spanNs / 2, spanNs}; }
    [[nodiscard]] TimeWindow shiftedBy(double distanceNs) const { return {startNs + distanceNs, spanNs}; }
    /// This much of the way, from 0 to 1, at an even pace of zoom about a point that stays still.
    [[nodiscard]] TimeWindow towards(const TimeWindow& goal, double part) const;

    bool operator==(const TimeWindow&) const = default;
};

/// The least of 1, 2 or 5 times a power of ten that is at least `leastNs`.
Nanoseconds roundTimeStep(double leastNs);

inline double inNs(Nanoseconds time)
{
    return static_cast<double>(time.count());
}

} // namespace mb
