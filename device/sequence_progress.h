#pragma once

#include "device/emulator.h"
#include "engine/playback/playback.h"

namespace mb {

// How far a started sequence has come, which the mirrors depend on once it waits for something.

/// All that is known of hardware that was started with this sequence.
Activity activityOnceStarted(const Playback& playback);

/// What an emulator's mirrors show. A sequence that does not run by itself gets a still of its present entry.
Playback playbackAt(Playback playback, const SequencerView& view);

/// The same for hardware, where the present entry of a triggered sequence is not known.
Playback playbackOnHardware(Playback playback);

/// Whether the activity is that of a sequence that has been started, and not paused or halted.
bool isStarted(Activity activity);

} // namespace mb
