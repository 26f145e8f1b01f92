#pragma once

#include "engine/core/finding.h"
#include "engine/project/video_timing.h"

namespace mb {

/// The enumerators have the values that the DLPC350 gives them.
enum class SignalLock { Stopped = 0, Searching = 1, Locked = 2, Failed = 3 };

struct MeasuredAxis {
    int active = 0;
    int total = 0;
    int firstActive = 0; ///< counted from the leading edge of sync
    bool syncPositive = true;

    bool operator==(const MeasuredAxis&) const = default;
};

/// A video signal as a controller measures it. It cannot tell sync from back porch. A number that the
/// controller does not report stays zero, and is not compared.
struct MeasuredSignal {
    SignalLock lock = SignalLock::Stopped;
    double pixelClockHz = 0;
    double lineRateHz = 0;
    double frameRateHz = 0;
    MeasuredAxis horizontal;
    MeasuredAxis vertical;

    bool operator==(const MeasuredSignal&) const = default;
};

/// What a perfect, locked controller would measure.
MeasuredSignal signalOf(const VideoTiming& timing);

/// One quantity as measured and as designed, both with their unit.
struct SignalComparison {
    QString key; ///< "frame-rate"
    QString name;
    QString measured;
    QString designed;
    bool agrees = true;
    /// How much a difference matters.
    Severity severity = Severity::Warning;
    QString field; ///< the control on the Timing page
};

/// Empty without a lock, since the numbers then mean nothing.
std::vector<SignalComparison> compareSignal(const MeasuredSignal& measured, const VideoTiming& timing);

/// A finding for each difference, or one for a missing lock. Empty when the two agree.
Findings compareTimings(const MeasuredSignal& measured, const VideoTiming& timing);

} // namespace mb
