#include "engine/project/checks.h"

#include "engine/flash/flash_rules.h"
#include "engine/light/light_rules.h"
#include "engine/thermal/thermal_rules.h"
#include "engine/timing/timing_rules.h"

namespace mb {

Findings quickChecks(const Project& project, const Compilation& compilation)
{
    Findings findings = compilation.findings;
    append(findings, checkLight(project, compilation.program));
    append(findings, checkVideoTiming(project, compilation.program));
    return findings;
}

Findings allChecks(const Project& project, const Compilation& compilation)
{
    Findings findings = quickChecks(project, compilation);
    append(findings, checkThermal(project, compilation.program));
    if (project.chipset().can(Capability::FlashImages))
        append(findings, checkFlashUse(project, compilation.program));
    sortBySeverity(findings);
    return findings;
}

} // namespace mb
