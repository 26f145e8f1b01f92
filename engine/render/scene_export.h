#pragma once

#include "engine/render/array_image.h"
#include "engine/render/scene_frame.h"

#include <QStringList>

namespace mb {

/// Two frames a second, well below the three flashes a second that can trouble viewers.
inline constexpr std::chrono::milliseconds calmFrameTime{500};

struct ExportedAnimation {
    QStringList files;
    int frames = 0;
    std::optional<double> wrongShare; ///< of the frame that the video link harms most

    /// A sentence that says what was written.
    [[nodiscard]] QString summary() const;
};

/// One pass, with a frame for each step of the view, as AnimationFile writes it. Throws InputError, also
/// where a frame's mirrors are unknown.
ExportedAnimation exportAnimation(const QString& path, const Scene& scene, const ViewSettings& settings,
                                  const Framing& framing, std::chrono::milliseconds frameTime,
                                  const Progress& progress = {});

} // namespace mb
