#pragma once

#include "engine/camera/rig_fault.h"
#include "engine/playback/waveforms.h"
#include "engine/project/rig.h"
#include <span>

namespace mb {

/// A trigger of the camera, and the frame that it takes unless it is missed.
struct CameraFrame {
    Nanoseconds trigger{0};
    Nanoseconds opens{0}; ///< the first row
    Nanoseconds exposure{0};
    Nanoseconds sweep{0};   ///< how much later the last row opens and closes
    Nanoseconds readyAt{0}; ///< for the next trigger
    /// The showings that it is meant to record. None where the projector has lost the camera's edge.
    int firstShowing = 0;
    int endShowing = 0;
    std::optional<int> number; ///< among the frames taken, from 0; nothing if it is missed

    std::vector<RigFault> faults;

    [[nodiscard]] Nanoseconds closes() const { return opens + exposure; }
    /// The showing that it belongs with in a count or a caption.
    [[nodiscard]] int showing() const { return std::min(firstShowing, endShowing - 1); }
};

/// From the start of the pattern that goes with a trigger to that trigger. It may be negative.
Nanoseconds triggerShift(const Signals& pins, CameraTrigger trigger);

/// One for each trigger, in order. The camera is idle at the start.
std::vector<CameraFrame> cameraFrames(const Camera& camera, const Playback& playback,
                                      const Stimulus& stimulus, const Waveforms& played);

/// The showings whose exposure meets that of any row.
std::span<const Showing> showingsSeenBy(const CameraFrame& frame, const std::vector<Showing>& showings);
/// For how long a row that opens `lateness` after the first sees a light that is on from `start` to `end`.
Nanoseconds timeSeen(const CameraFrame& frame, Nanoseconds lateness, Nanoseconds start, Nanoseconds end);

/// Whether the first row sees less than half of what it could of that light. Some loss, as to a camera's
/// latency, is the same in every frame and does no harm.
bool seesLittleOf(const CameraFrame& frame, Nanoseconds start, Nanoseconds end);

/// A sentence on what becomes of the frame.
QString describe(const CameraFrame& frame);

} // namespace mb
