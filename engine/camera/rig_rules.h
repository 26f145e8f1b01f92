#pragma once

#include "engine/camera/rehearsal.h"
#include "engine/controller/controller.h"

namespace mb {

/// How a camera fares in the telling pass of a rehearsal.
struct CameraTally {
    int triggers = 0;
    std::vector<int> missedEntries; ///< one for each missed trigger

    [[nodiscard]] QString summary() const;
};

CameraTally tallyOf(const Rehearsal& rehearsal);

/// A finding for each kind of fault in the rehearsal, without a fix.
std::vector<EntryFaults> rigFindings(const Playback& playback, const Stimulus& stimulus,
                                     const Rehearsal& rehearsal);
/// The same for the project's rig; quick if that is empty.
std::vector<EntryFaults> rigFindings(const Rig& rig, const Playback& playback);

Findings findingsOf(const std::vector<EntryFaults>& faults);

/// With their fixes. None for a controller that plays no sequences.
Findings checkRig(const Project& project, const Compilation& compilation, const Controller& controller);

/// The fastest timing that the project's camera can follow. It has been tried out: nothing if it would leave
/// a trigger missed or lost, or break a rule of the controller.
std::optional<Fix> cameraPacing(const Project& project, const Compilation& compilation,
                                const Controller& controller);

/// What to tell the user where that gives nothing.
QString whyNoCameraPacing(const Project& project);

} // namespace mb
