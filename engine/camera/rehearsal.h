#pragma once

#include "engine/camera/camera_frames.h"

namespace mb {

/// A sequence played against what is wired to the projector.
struct Rehearsal {
    Waveforms played;
    std::vector<int> passes; ///< for each showing, from 0
    std::vector<CameraFrame> frames;
    std::vector<RigFault> faults;

    [[nodiscard]] int passOf(const CameraFrame& frame) const { return passes[frame.showing()]; }
    /// Those of the first pass that has any.
    [[nodiscard]] std::vector<RigFault> firstFaults(RigFaultKind kind) const;
    /// The pass to tell of: the first with a missed trigger, or else with any fault, or else the first.
    [[nodiscard]] int tellingPass() const;
    [[nodiscard]] std::vector<CameraFrame> framesOf(int pass) const;
    /// "entry 3" or "entries 3 to 5": what the frame is meant to record.
    [[nodiscard]] QString entriesOf(const CameraFrame& frame) const;
    /// When the pass's last period and last readout are over.
    [[nodiscard]] Nanoseconds endOf(int pass) const;
};

/// The rig's clocks; where it names none, edges that come as soon as they may, which asks most of a camera.
/// It lasts until every fault has shown, also one between the end of a pass and the start of the next.
Stimulus stimulusOf(const Rig& rig, const Playback& playback);

/// `played` is what play() or simulate() has made of the stimulus.
Rehearsal rehearse(const Playback& playback, const std::optional<Camera>& camera, const Stimulus& stimulus,
                   Waveforms played);
Rehearsal rehearse(const Playback& playback, const Rig& rig);

} // namespace mb
