#include "engine/dlpc350/own_settings.h"

namespace mb::dlpc350 {
namespace {

void adoptSettings(Project& project, const ControllerSettings& held)
{
    project.settings = {.displayMode = held.displayMode,
                        .inputSource = held.inputSource,
                        .fpdMapping = held.fpdMapping,
                        .longAxisFlip = held.longAxisFlip,
                        .shortAxisFlip = held.shortAxisFlip,
                        .invertData = held.invertData,
                        .leds = held.leds};
    ownSettings(project) = {.startInStandby = held.startInStandby,
                            .tag = held.tag,
                            .ledDelays = held.ledDelays,
                            .triggers = held.triggers,
                            .video = held.video,
                            .otherTokens = held.otherTokens};
}

} // namespace

const OwnSettings& ownSettings(const Project& project)
{
    return project.controllerBlock.as<OwnSettings>();
}

OwnSettings& ownSettings(Project& project)
{
    return project.controllerBlock.edit<OwnSettings>();
}

ControllerSettings controllerSettings(const Project& project)
{
    const ProjectSettings& common = project.settings;
    const OwnSettings& own = ownSettings(project);
    return {.displayMode = common.displayMode,
            .longAxisFlip = common.longAxisFlip,
            .shortAxisFlip = common.shortAxisFlip,
            .invertData = common.invertData,
            .startInStandby = own.startInStandby,
            .tag = own.tag,
            .leds = common.leds,
            .ledDelays = own.ledDelays,
            .triggers = own.triggers,
            .inputSource = common.inputSource,
            .fpdMapping = common.fpdMapping,
            .video = own.video,
            .otherTokens = own.otherTokens};
}

void adoptProgram(Project& project, const Program& program)
{
    Sequence sequence{.source = program.source,
                      .repeat = program.repeat,
                      .measuredLoadTimes = project.sequence.measuredLoadTimes};
    if (program.patternCount != std::ssize(program.entries))
        sequence.patternCount = program.patternCount;

    const std::vector<int> pictures = pictureIndexes(program);
    std::vector<int> picturesInOrder;
    for (std::size_t index = 0; index < program.entries.size(); ++index) {
        const TableEntry& entry = program.entries[index];
        FixedPlanes planes{.picture = std::max(pictures[index], 0), .number = entry.patternNumber};
        if (entry.bufferSwap != (index == 0 || pictures[index] != pictures[index - 1]))
            planes.bufferSwap = entry.bufferSwap;
        if (index == 0 || entry.bufferSwap)
            picturesInOrder.push_back(planes.picture);
        sequence.entries.push_back({.pattern = planes,
                                    .bitDepth = entry.bitDepth,
                                    .leds = entry.leds,
                                    .timing = entry.timing,
                                    .invert = entry.invert,
                                    .trigger = entry.trigger,
                                    .blackFill = entry.blackFill,
                                    .shareExposure = entry.shareExposure});
    }
    project.sequence = std::move(sequence);
    adoptSettings(project, program.settings);
    ownSettings(project).triggerMode = program.triggerMode;
    if (picturesInOrder != program.imageTable)
        ownSettings(project).importedImageTable = program.imageTable;
}

} // namespace mb::dlpc350
