#include "engine/video/video_controller.h"

namespace mb {

Compilation VideoController::compile(const Project& project, const Progress& /*progress*/) const
{
    const VideoProgram program{displayValues(project), project.settings.longAxisFlip,
                               project.settings.shortAxisFlip, project.video.timing.size()};
    return {.program = Program::of(program),
            .playback = videoPlayback(project, processing(project)),
            .idleSequence = Playback()};
}

void VideoController::writeBlock(const Project& project, QJsonObject& root) const
{
    if (!displayOptions(project.chipset()).empty())
        root["display"] = displayToJson(project);
}

void VideoController::readBlock(const JsonNode& root, Project& project) const
{
    readDisplay(root["display"], project);
}

} // namespace mb
