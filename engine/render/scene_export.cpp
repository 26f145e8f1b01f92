#include "engine/render/scene_export.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/render/animation_file.h"

#include <QFileInfo>

#include <algorithm>

namespace mb {

QString ExportedAnimation::summary() const
{
    if (frames == 1)
        return fill(Tr::tr("Wrote one frame to %1."), files.front());
    if (files.size() == 1)
        return fill(Tr::tr("Wrote %1 frames to %2."), frames, files.front());
    return fill(Tr::tr("Wrote %1 frames, %2 to %3."), frames, files.front(),
                QFileInfo(files.back()).fileName());
}

ExportedAnimation exportAnimation(const QString& path, const Scene& scene, const ViewSettings& settings,
                                  const Framing& framing, std::chrono::milliseconds frameTime,
                                  const Progress& progress)
{
    AnimationFile file(path);
    ExportedAnimation exported;
    const std::vector<Nanoseconds> times = scene.stepTimes(settings);
    for (const Nanoseconds time : times) {
        progress.report(file.frameCount(), std::ssize(times));
        const SceneFrame frame = frameOf(scene, scene.momentAt(time, settings), settings);
        if (!frame.problem.isEmpty())
            throw InputError(fill(Tr::tr("The animation was not written. %1"), frame.problem));
        file.add(framing.render(frame.content), frameTime);
        exported.wrongShare = std::max(exported.wrongShare, frame.wrongShare);
    }
    exported.frames = file.frameCount();
    exported.files = file.commit();
    return exported;
}

} // namespace mb
