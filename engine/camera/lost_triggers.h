#pragma once

#include "engine/camera/rig_fault.h"
#include "engine/playback/waveforms.h"

namespace mb {

/// The edges of TRIG_IN_1 that would have started the next waiting step, had a period not been running.
std::vector<RigFault> lostTriggers(const Playback& playback, const Stimulus& stimulus,
                                   const Waveforms& played);

} // namespace mb
