#include "engine/lesson/scenes.h"

#include "engine/pattern/generator.h"
#include "engine/project/sequence_edits.h"
#include "engine/render/array_image.h"

#include "engine/workflow/registry.h"
#include <span>

namespace mb {

const std::vector<SceneKind>& allSceneKinds()
{
    static const std::vector<SceneKind> kinds{mirrorScene(),  latticeScene(), planesScene(), colorScene(),
                                              triggerScene(), scanScene(),    wearScene(),   frameScene()};
    return kinds;
}

void playGenerated(Project& project, const QString& kind, const QVariantMap& parameters, Microseconds time)
{
    const Generator& generator = findGenerator(kind);
    const std::size_t first = project.sequence.entries.size();
    appendSetToSequence(project,
                        project.addPatternSet({0, generator.title, GeneratedPatterns{kind, parameters}}),
                        generator.bitDepth);
    for (SequenceEntry& entry : std::span(project.sequence.entries).subspan(first))
        entry.timing = {time, time};
}

Project videoLessonProject(const SceneInputs& inputs)
{
    Project project;
    project.settings.displayMode = DisplayMode::Video;
    project.light.picturePath = inputs.picturePath;
    project.light.keepsShape = true;
    return project;
}

QImage asProjected(const Project& project, const QImage& perMirror, int widthPx)
{
    return renderArray(perMirror.convertToFormat(QImage::Format_RGB32), project.lattice(), widthPx);
}

QImage videoPictureOnLattice(const Project& project)
{
    return playbackInVideoMode(project).video->displayed().mirrors;
}

} // namespace mb
