#pragma once

#include "engine/controller/sequencing.h"
#include "engine/playback/playback.h"
#include "engine/project/project.h"

namespace mb {

/// Gives the sequence, and any clock that drives it, the shortest periods at which the project's camera takes
/// every trigger and sees each pattern alone and evenly. Patterns keep their exposure where that can be done;
/// docs/camera.md says what changes where it cannot.
void paceForCamera(Project& project, const Signals& pins, const Sequencing& sequencing);

/// The period of the fastest square wave of which the sequence loses no edge.
Microseconds shortestIn1Period(const Sequence& sequence, const Signals& pins);

/// Makes every exposure wait for a rising edge, in the dark.
void waitForIn1(Sequence& sequence);
void stopWaitingForIn1(Sequence& sequence);

} // namespace mb
