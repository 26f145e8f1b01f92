#pragma once

#include "engine/core/finding.h"
#include "engine/core/units.h"

namespace mb {

enum class RigFaultKind {
    LostTrigger,   ///< the projector ignores an edge of TRIG_IN_1
    MissedTrigger, ///< the camera is still busy
    StrayLight,    ///< a frame takes in a pattern that it is not meant for
    UnequalRows,   ///< the rows of a rolling shutter see a pattern for different times
    LittleLight,   ///< a frame takes in less than half of what it could of a pattern
    CutGreys,      ///< a frame takes in only some bit planes of a pattern
};

/// One time that something goes wrong between the projector and what is wired to it.
struct RigFault {
    RigFaultKind kind = RigFaultKind::LostTrigger;
    Nanoseconds time{0};
    int showing = 0; ///< the one that it spoils or, for a lost trigger, that is in the way
    int entry = 0;   ///< of that showing
    /// How early a trigger is, how long the stray light lasts, or the least that a row sees of a pattern.
    Nanoseconds amount{0};
    Nanoseconds whole{0}; ///< the most that a row sees, or should see
    int strayEntry = 0;
};

Severity severityOf(RigFaultKind kind);
/// A sentence with its numbers.
QString describe(const RigFault& fault);

} // namespace mb
