#pragma once

#include "engine/camera/rehearsal.h"
#include "engine/controller/sequencing.h"

namespace mb {

/// stimulusOf(), for a little more than the pass that findings tell of.
Stimulus diagramStimulus(const Rig& rig, const Playback& playback);

/// What simulate() gives, with a mark for each fault. A camera adds the traces CAMERA, READOUT and, for a
/// rolling shutter, LAST_ROW.
Rehearsal benchDiagram(const Playback& playback, const std::optional<Camera>& camera,
                       const Stimulus& stimulus);

/// Marks each showing of the entries that break a rule.
void markEntries(Waveforms& waveforms, const std::vector<EntryFaults>& broken);

/// The trace PERIOD: each showing with its dark time.
Waveform periodTrace(const Waveforms& waveforms);

} // namespace mb
