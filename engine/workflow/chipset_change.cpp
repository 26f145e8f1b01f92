#include "engine/workflow/chipset_change.h"

#include "engine/core/text.h"
#include "engine/timing/timing_rules.h"

namespace mb {
namespace {

/// Which keys these sections have depends on the chipset.
bool isInChipsetSection(const UnknownKey& key)
{
    return key.path.front() == "board" || key.path.front() == "display";
}

/// Makes the change and tells what it cost, so that the two can never disagree.
Findings carryOver(Project& project, const Dmd& dmd)
{
    const Project old = project;
    const Chipset& chipset = findChipset(dmd.chipset);
    project.chipsetId = chipset.id;
    project.dmdId = dmd.id;

    Findings losses;
    const auto lose = [&losses](const QString& message) {
        losses.push_back({Severity::Warning, "project.not-carried-over", message});
    };
    if (!chipset.can(Capability::PatternSequences)) {
        if (!old.sequence.entries.empty() || !old.patternSets.empty()) {
            lose(fill(
                Tr::tr("The %1 plays no pattern sequences, so the entries (%2) and pattern sets (%3) go."),
                chipset.name, old.sequence.entries.size(), old.patternSets.size()));
        }
        project.sequence = {};
        project.patternSets.clear();
        project.settings.displayMode = DisplayMode::Video;
    }
    if (chipset.id != old.chipsetId) {
        if (!old.flash.path.isEmpty())
            lose(fill(Tr::tr("The flash image is for the %1, and is no longer used."), old.chipset().name));
        if (old.flash.isEdited())
            lose(Tr::tr("The changes to the flash pictures go."));
        project.flash = {};
        if (old.controllerBlock != ControllerBlock())
            lose(fill(Tr::tr("The settings that only the %1 has go."), old.chipset().name));
        project.controllerBlock = {};
        if (!old.board.empty())
            lose(Tr::tr("The rail voltages and delays that were entered go."));
        project.board.clear();
        if (std::erase_if(project.unknownKeys, isInChipsetSection) > 0)
            lose(Tr::tr("The unknown keys in \"board\" and \"display\" go, as the new chipset could give "
                        "them a meaning."));
        if (old.light.usesWheel)
            lose(fill(Tr::tr("The %1 drives LEDs, not the colour wheel."), chipset.name));
        project.light.usesWheel = false;
        if (old.settings.leds != LedSettings())
            lose(Tr::tr("The LED levels return to their defaults, as another board draws other currents."));
        project.settings = {.displayMode = chipset.can(Capability::PatternSequences) ? DisplayMode::Pattern
                                                                                     : DisplayMode::Video,
                            .longAxisFlip = old.settings.longAxisFlip,
                            .shortAxisFlip = old.settings.shortAxisFlip};
        project.video = defaultVideoSetup(chipset, dmd);
        if (old.video != defaultVideoSetup(old.chipset(), old.dmd()))
            lose(fill(Tr::tr("The video timing is replaced by one that the %1 accepts."), chipset.name));
    }
    return losses;
}

} // namespace

Findings lostInChangeTo(const Project& project, const Dmd& dmd)
{
    Project trial = project;
    return carryOver(trial, dmd);
}

Project emptyProject(const Chipset& chipset)
{
    Project project;
    changeDmd(project, findDmd(chipset.defaultDmd));
    return project;
}

void changeDmd(Project& project, const Dmd& dmd)
{
    carryOver(project, dmd);
}

} // namespace mb
