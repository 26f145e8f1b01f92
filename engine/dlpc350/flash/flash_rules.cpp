#include "engine/dlpc350/flash/flash_rules.h"

#include "engine/core/error.h"
#include "engine/dlpc350/flash/flash_use.h"

namespace mb::dlpc350 {

Findings checkFlashUse(const Project& project, const Program& program, const Progress& progress)
{
    // The quick checks have said so already.
    if (!project.flash.problem.isEmpty())
        return {};
    try {
        const ImageDraft draft = draftOfProject(project, program);
        return checkFlashUse(draft, measureFlashUse(draft, progress));
    } catch (const InputError& error) {
        return {unreadableBase(error.message())};
    }
}

Findings checkFlashUse(const ImageDraft& draft, const FlashUse& use)
{
    Findings findings = checkDraft(draft, use);
    // The sequence rules report missing pictures, and the rest concerns only an export, which repeats it.
    std::erase_if(findings, [](const Finding& finding) {
        return finding.code == "flash.picture-not-storable" ||
               finding.code == "flash.startup-picture-missing" || finding.code == "flash.no-firmware";
    });
    // Nobody takes an image without firmware to TI's GUI.
    if (draft.base.firmware() == Firmware::Generated)
        std::erase_if(findings,
                      [](const Finding& finding) { return finding.code == "flash.single-picture"; });
    for (Finding& finding : findings) {
        if (finding.code == "flash.settings-not-storable")
            finding.severity = Severity::Warning;
        if (finding.code == "flash.single-picture")
            finding.severity = Severity::Note;
    }
    return findings;
}

Findings checkEditedImage(const ImageDraft& draft, const FlashUse& use)
{
    QStringList standing{"flash.unknown-layout"};
    if (!draft.changesPictures())
        standing << "flash.empty-slot"
                 << "flash.picture-size"
                 << "flash.no-pictures"
                 << "flash.trailing-bytes";
    if (!draft.changesSettings())
        standing << "flash.impossible-setting";
    if (draft.startup.entries == draft.base.startupProgram().entries)
        standing << "flash.garbled-sequence";
    Findings findings = checkDraft(draft, use);
    for (const Finding& finding : draft.base.findings()) {
        if (standing.contains(finding.code))
            findings.push_back(finding);
    }
    sortImageFindings(findings);
    return findings;
}

Finding unreadableBase(const QString& problem)
{
    return {Severity::Error, "flash.base-unreadable", problem, {"flash", "baseImage"}};
}

} // namespace mb::dlpc350
