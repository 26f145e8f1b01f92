#pragma once

#include "engine/core/finding.h"
#include "engine/project/video_timing.h"

namespace mb {

enum class TimingFormat { Modeline, Xrandr, Edid, DeviceTree, RaspberryPi };

inline constexpr Names<TimingFormat, 5> timingFormatNames{{{TimingFormat::Modeline, "modeline"},
                                                           {TimingFormat::Xrandr, "xrandr"},
                                                           {TimingFormat::Edid, "edid"},
                                                           {TimingFormat::DeviceTree, "devicetree"},
                                                           {TimingFormat::RaspberryPi, "rpi"}}};

/// What the fields of a format can hold.
struct FormatBounds {
    qint64 clockStepHz = 1;
    qint64 leastClockHz = slowestPixelClockHz;
    qint64 mostClockHz = fastestPixelClockHz;
    int mostActive = longestTimingPart;
    int mostBlanking = 3 * longestTimingPart;
    int leastPart = 0;
    int mostHPart = longestTimingPart; ///< front porch and sync
    int mostVPart = longestTimingPart;
    int mostTimings = 256;
};

FormatBounds boundsOf(TimingFormat format);
/// Names the first number that the format cannot hold, apart from the rounding of the clock.
std::optional<QString> misfitOf(const VideoTiming& timing, TimingFormat format);

struct TimingExport {
    QByteArray bytes;
    std::vector<VideoTiming> written; ///< as a reader will find them
    Findings findings;                ///< what was rounded or left out
};

inline constexpr const char* usualXrandrOutput = "HDMI-1";

/// The first timing is the preferred one. Throws RuleError if one does not fit the format.
TimingExport exportTimings(const std::vector<VideoTiming>& timings, TimingFormat format,
                           const QString& xrandrOutput = usualXrandrOutput);

/// The export as text; an EDID as rows of hexadecimal bytes, which can be read again.
QString exportText(const TimingExport& exported, TimingFormat format);

} // namespace mb
