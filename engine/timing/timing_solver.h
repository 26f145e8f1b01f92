#pragma once

#include "engine/timing/timing_export.h"
#include "engine/timing/video_limits.h"

namespace mb {

enum class SolverGoal { LowestClock, ExactRate };

inline constexpr Names<SolverGoal, 2> solverGoalNames{
    {{SolverGoal::LowestClock, "lowest-clock"}, {SolverGoal::ExactRate, "exact-rate"}}};

inline constexpr double lowestSolvedRateHz = 1;
inline constexpr double highestSolvedRateHz = 1000;

struct SolverRequest {
    QSize size;
    double rateHz = 60;
    VideoPort port = VideoPort::Parallel;
    SolverGoal goal = SolverGoal::LowestClock;
    /// The result can be written in this format without rounding.
    TimingFormat format = TimingFormat::Modeline;
};

/// A timing that meets every limit, the advisory ones too, under every reading of the datasheet. Throws
/// RuleError naming the limit that makes it impossible, and InputError for a request that makes no sense.
VideoTiming solveTiming(const SolverRequest& request, const VideoLimits& limits);

} // namespace mb
