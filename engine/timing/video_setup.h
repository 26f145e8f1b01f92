#pragma once

#include "engine/timing/video_timing.h"

#include <QDir>

namespace mb {

struct Chipset;
struct Dmd;

/// The video signal that the projector is fed. The port it arrives on is ControllerSettings::video.
struct VideoSetup {
    /// Exactly 60 Hz, and within the limits of both ports of the default chipset.
    VideoTiming timing{77'880'000, {912, 48, 64, 76}, {1140, 4, 6, 30}};

    /// The true time from one VSYNC to the next.
    [[nodiscard]] Nanoseconds framePeriod() const { return timing.framePeriod(); }

    bool operator==(const VideoSetup&) const = default;
};

/// A timing that the chipset accepts, of the DMD's own size where there is one.
VideoSetup defaultVideoSetup(const Chipset& chipset, const Dmd& dmd);

/// Files are named relative to `folder`, where the project is saved.
QJsonObject toJson(const VideoSetup& value, const QDir& folder);
/// Absent keys take the values of `fallback`.
VideoSetup readVideoSetup(const JsonNode& node, const VideoSetup& fallback = {});

} // namespace mb
