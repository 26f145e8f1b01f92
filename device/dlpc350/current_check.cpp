#include "device/dlpc350/current_check.h"

#include "engine/light/light_rules.h"

namespace mb::dlpc350 {

Findings currentFindings(const Program& program)
{
    Project project;
    adoptProgram(project, program);
    Findings findings = checkLedCurrents(project, program);
    for (Finding& finding : findings)
        finding.fix.reset();
    return findings;
}

} // namespace mb::dlpc350
