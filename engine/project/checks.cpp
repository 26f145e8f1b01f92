#include "engine/project/checks.h"

#include "engine/core/error.h"
#include "engine/display/display_options.h"
#include "engine/flash/flash_rules.h"
#include "engine/light/light_rules.h"
#include "engine/power/power_limits.h"
#include "engine/sequence/sequence_rules.h"
#include "engine/thermal/thermal_rules.h"
#include "engine/timing/timing_rules.h"

namespace mb {

Findings quickChecks(const Project& project, const Compilation& compilation)
{
    Findings findings = compilation.findings;
    if (!project.flash.problem.isEmpty())
        findings.push_back({Severity::Error, "project.flash-unreadable", project.flash.problem, {"flash"}});
    if (project.chipset().can(Capability::PatternSequences))
        append(findings, checkSequence(project, compilation.program));
    append(findings, checkLight(project, compilation.program));
    append(findings, checkVideoTiming(project, compilation.program));
    append(findings, checkDisplayOptions(project));
    append(findings, checkPower(project));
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

void requireReadableFiles(const Project& project)
{
    if (!project.flash.problem.isEmpty())
        throw InputError(project.flash.problem);
    for (const Finding& finding : compile(project).findings) {
        if (finding.code == "pattern.unreadable" || finding.code == "pattern.wrong-size")
            throw InputError(finding.message);
    }
}

} // namespace mb
