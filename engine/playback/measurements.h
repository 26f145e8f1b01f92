#pragma once

#include "engine/playback/waveforms.h"

namespace mb {

/// A stretch of a trace from one edge to the next.
struct Pulse {
    Nanoseconds start{0};
    Nanoseconds end{0};
    std::optional<int> value;          ///< nothing where the trace is low or empty
    std::optional<Nanoseconds> period; ///< to the start of the next stretch of its kind

    [[nodiscard]] Nanoseconds width() const { return end - start; }
    bool operator==(const Pulse&) const = default;
};

/// Nothing before the first edge and after the last, or where the end of the simulation cuts the stretch.
std::optional<Pulse> pulseAt(const Waveform& trace, Nanoseconds time, Nanoseconds duration);

std::optional<Nanoseconds> edgeAfter(const Waveform& trace, Nanoseconds time);
std::optional<Nanoseconds> edgeBefore(const Waveform& trace, Nanoseconds time);
/// Nothing if none is within `reach`.
std::optional<Nanoseconds> nearestEdge(const Waveform& trace, Nanoseconds time, Nanoseconds reach);

/// "240 ms", or "at least 240 ms" where the steps wait for TRIG_IN_1.
QString describePassTime(const Playback& playback);

/// What the fullest video frame has left after its steps' periods: negative if they overrun it, and nothing
/// unless the pictures are streamed.
std::optional<Nanoseconds> spareFrameTime(const Playback& playback);
/// That as a sentence; empty where there is none.
QString describeSpareFrameTime(const Playback& playback);

} // namespace mb
