#pragma once

#include "engine/render/mirror_content.h"
#include "engine/render/video_link.h"
#include "engine/sequence/sequencer.h"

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

    bool operator==(const Moment&) const = default;
};

/// What the mirrors do over time: one pass of a sequence, or a still picture.
struct Scene {
    QSize mirrors;
    Program program; ///< without entries for a still picture; its flips apply to that too
    Timeline timeline;
    Picture still;
    QString title;  ///< of a still picture
    QString remark; ///< what to know about a still picture, or why there is none

    /// The pattern table, whatever the display mode.
    static Scene ofSequence(const Program& program, QSize mirrors, Nanoseconds framePeriod);
    /// What a controller with this program shows: its sequence or, in video mode, its chosen source.
    static Scene ofController(const Program& program, QSize mirrors, Nanoseconds framePeriod);
    /// A still picture whose planes can be viewed one by one, and that the video link acts on.
    static Scene ofPackedFrame(const Picture& picture, QSize mirrors, const QString& title);
    /// A still picture that looks the same in every view.
    static Scene ofPicture(const Picture& picture, QSize mirrors, const QString& title);

    [[nodiscard]] bool isStill() const { return program.entries.empty(); }
    [[nodiscard]] bool usesVideoPort() const;
    /// How long a view that integrates sums light.
    [[nodiscard]] Nanoseconds integrationTime(const ViewSettings& settings) const;
    /// The times at which the view shows the next thing, in order. Never empty.
    [[nodiscard]] std::vector<Nanoseconds> stepTimes(const ViewSettings& settings) const;
    /// A view that integrates begins to at `time`.
    [[nodiscard]] Moment momentAt(Nanoseconds time, const ViewSettings& settings) const;
};

/// The planes that the entry reads; nothing for a solid fill or a pattern number that names none.
std::optional<PlaneRange> planesOf(const TableEntry& entry);

} // namespace mb
