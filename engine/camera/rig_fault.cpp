#include "engine/camera/rig_fault.h"

#include "engine/core/text.h"

namespace mb {

Severity severityOf(RigFaultKind kind)
{
    // With these two, patterns and frames no longer match up. The others spoil frames by degrees.
    return kind == RigFaultKind::LostTrigger || kind == RigFaultKind::MissedTrigger ? Severity::Error
                                                                                    : Severity::Warning;
}

QString describe(const RigFault& fault)
{
    const int entry = fault.entry + 1;
    const QString amount = formatDuration(fault.amount);
    switch (fault.kind) {
    case RigFaultKind::LostTrigger:
        return fill(Tr::tr("An edge of TRIG_IN_1 comes during entry %1, %2 before the projector is ready."),
                    entry, amount);
    case RigFaultKind::MissedTrigger:
        return fill(Tr::tr("The trigger of entry %1 comes %2 before the camera is ready."), entry, amount);
    case RigFaultKind::StrayLight:
        return fill(Tr::tr("The frame of entry %1 takes in %2 of entry %3."), entry, amount,
                    fault.strayEntry + 1);
    case RigFaultKind::UnequalRows:
        return fill(Tr::tr("Some rows see entry %1 for %2, and others for %3."), entry, amount,
                    formatDuration(fault.whole));
    case RigFaultKind::LittleLight:
        return fill(Tr::tr("The camera is open for only %2 of the %3 that entry %1 is lit."), entry, amount,
                    formatDuration(fault.whole));
    case RigFaultKind::CutGreys:
        break;
    }
    return fill(Tr::tr("The camera sees %2 of the %3 of entry %1, so not all of its bit planes."), entry,
                amount, formatDuration(fault.whole));
}

} // namespace mb
