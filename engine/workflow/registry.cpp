#include "engine/workflow/registry.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc230/controller.h"
#include "engine/dlpc34xx/controller.h"
#include "engine/dlpc350/controller.h"
#include "engine/dlpc4430/controller.h"

namespace mb {
namespace {

const std::map<QString, const Controller*>& controllersByFamily()
{
    static const std::map<QString, const Controller*> controllers{
        {"dlpc230", &dlpc230::controller()},
        {"dlpc34xx", &dlpc34xx::controller()},
        {"dlpc350", &dlpc350::controller()},
        {"dlpc4430", &dlpc4430::controller()},
    };
    return controllers;
}

} // namespace

const Controller& controllerOf(const Chipset& chipset)
{
    return *controllersByFamily().at(chipset.family);
}

const Sequencing& sequencingOf(const Chipset& chipset)
{
    const Sequencing* sequencing = controllerOf(chipset).sequencing();
    if (sequencing == nullptr)
        throw InputError(fill(Tr::tr("The %1 plays no pattern sequences."), chipset.name));
    return *sequencing;
}

std::vector<const ControllerFiles*> allControllerFiles()
{
    std::vector<const ControllerFiles*> files;
    for (const auto& [family, controller] : controllersByFamily()) {
        if (controller->files() != nullptr)
            files.push_back(controller->files());
    }
    return files;
}

Compilation compile(const Project& project, const Progress& progress)
{
    return controllerOf(project.chipset()).compile(project, progress);
}

bool compilesQuickly(const Project& project)
{
    return controllerOf(project.chipset()).compilesQuickly(project);
}

Playback playbackInVideoMode(Project project)
{
    project.settings.displayMode = DisplayMode::Video;
    // It would be compiled for nothing.
    project.sequence = {};
    Playback playback = compile(project).playback;
    if (playback.still && !project.light.picturePath.isEmpty()) {
        controllerOf(project.chipset()).selectVideoInput(project);
        playback = compile(project).playback;
    }
    if (!playback.video)
        throw InputError(playback.still.value_or(Still()).remark);
    return playback;
}

} // namespace mb
