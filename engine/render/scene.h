#pragma once

#include "engine/camera/rehearsal.h"
#include "engine/playback/playback.h"
#include "engine/project/project.h"
#include "engine/render/video_link.h"
#include <memory>

namespace mb {

enum class View {
    Plane,   ///< the mirrors as they lie during one bit plane
    Pattern, ///< one entry, its levels in the colour of its LEDs
    Eye,     ///< light summed over the time that sight takes to fuse it
    Camera,  ///< light summed over an exposure, linearly
};

inline constexpr Names<View, 4> viewNames{
    {{View::Plane, "plane"}, {View::Pattern, "pattern"}, {View::Eye, "eye"}, {View::Camera, "camera"}}};

constexpr bool integrates(View view)
{
    return view == View::Eye || view == View::Camera;
}

/// An assumption: flicker fuses somewhere between 15 and 60 Hz, depending on brightness.
inline constexpr std::chrono::milliseconds eyeIntegrationTime{50};

struct ViewSettings {
    View view = View::Pattern;
    std::optional<int> plane;            ///< for View::Plane: always this one, not each of an entry's in turn
    std::optional<Nanoseconds> exposure; ///< for View::Camera; one whole pass unless set
    VideoLink link;                      ///< acts only on what comes through the video port

    bool operator==(const ViewSettings&) const = default;
};

/// All that a view of a scene depends on at one time. Equal moments give equal frames.
struct Moment {
    int entry = -1; ///< -1 for a still picture and for the views that integrate
    std::optional<int> plane;
    bool dark = false;                 ///< between the end of an exposure and the next
    std::vector<Nanoseconds> litTimes; ///< how long each entry is lit while light is summed

    std::optional<int> cameraFrame; ///< in CameraTake::frames

    bool operator==(const Moment&) const = default;
};

/// What a camera makes of one pass.
struct CameraTake {
    Rehearsal rehearsal;
    std::vector<CameraFrame> frames; ///< those of the telling pass; never empty
    Nanoseconds origin{0};           ///< the time in the rehearsal at which the scene begins
};

/// What the mirrors do over time: one pass of a sequence, or a still picture.
struct Scene {
    Playback playback; ///< it has either steps or a still

    /// Whose entries the steps are, so that captions can use their names and flags. It may be null.
    std::shared_ptr<const Project> project;
    /// With it, every view shows the camera's frames, and the timeline is the pass as the rig paces it.
    std::shared_ptr<const CameraTake> take;
    bool sumsWholePass = false; ///< in every view, as the eye would if it were slow enough

    static Scene ofPlayback(Playback playback);
    /// `playback` is compiled from `project`.
    static Scene ofDesign(const Project& project, Playback playback);
    /// A still that says why, where the project's camera takes no frame of the sequence.
    static Scene ofCameraFrames(const Project& project, Playback sequence);
    /// A still picture whose planes can be viewed one by one, and that the video link acts on.
    static Scene ofPackedFrame(const Picture& picture, QSize mirrors, const QString& title);
    /// A still picture that looks the same in every view.
    static Scene ofStill(const Still& still, QSize mirrors);

    [[nodiscard]] bool isStill() const { return playback.steps.empty(); }
    /// Whether ViewSettings::view makes a difference.
    [[nodiscard]] bool hasViews() const { return !isStill() && !take && !sumsWholePass; }
    [[nodiscard]] bool sumsLight(const ViewSettings& settings) const
    {
        return !isStill() && (!hasViews() || integrates(settings.view));
    }
    [[nodiscard]] bool usesVideoPort() const { return playback.isStreamed; }
    [[nodiscard]] const Timeline& timeline() const { return playback.timeline; }
    /// How long a view that integrates sums light.
    [[nodiscard]] Nanoseconds integrationTime(const ViewSettings& settings) const;
    /// The times at which the view shows the next thing, in order. Never empty.
    [[nodiscard]] std::vector<Nanoseconds> stepTimes(const ViewSettings& settings) const;
    /// A view that integrates begins to at `time`.
    [[nodiscard]] Moment momentAt(Nanoseconds time, const ViewSettings& settings) const;
};

} // namespace mb
