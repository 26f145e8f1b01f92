#pragma once

#include "engine/core/units.h"

#include "engine/project/settings.h"
#include <cstdint>
#include <map>

namespace mb::dlpc350 {

/// How far an output edge lies from the moment a pattern appears, in the controller's steps.
struct EdgeDelay {
    static constexpr int noShift = 187;
    static constexpr double stepNs = 107.2;

    int code = noShift; ///< 0 to 255

    [[nodiscard]] Nanoseconds shift() const { return Nanoseconds(qRound64((code - noShift) * stepNs)); }
    bool operator==(const EdgeDelay&) const = default;
};

struct EdgeDelays {
    EdgeDelay rising;
    EdgeDelay falling;

    bool operator==(const EdgeDelays&) const = default;
};

struct TriggerSettings {
    static constexpr double in1StepNs = 107.136;
    static constexpr int longestIn1Delay = 524287;
    static constexpr int latestOut1Code = 213;

    bool out1ActiveLow = false;
    EdgeDelays out1;
    bool out2ActiveLow = false;
    EdgeDelay out2Rising;
    std::uint32_t in1DelaySteps = 0;
    bool in2FallingEdge = false; ///< trigger mode 2 only

    [[nodiscard]] Nanoseconds in1Delay() const { return Nanoseconds(qRound64(in1DelaySteps * in1StepNs)); }
    bool operator==(const TriggerSettings&) const = default;
};

/// The codes are the controller's; docs/file-formats.md lists them.
struct VideoInput {

    int portWidthCode = 1;
    int pixelFormatCode = 0;
    int portClockCode = 0;
    int channelOrderCode = 4;

    bool fpdSwapPolarity = true;
    int fpdFieldCode = 0;
    int testPatternCode = 8;

    bool operator==(const VideoInput&) const = default;
};

/// Everything a DLPC350 starts up with, other than the sequence. The defaults are the stock firmware's.
struct ControllerSettings {
    DisplayMode displayMode = DisplayMode::Video;
    bool longAxisFlip = false;
    bool shortAxisFlip = false;
    bool invertData = false;
    bool startInStandby = false;
    QString tag; ///< empty keeps the tag of the base image
    LedSettings leds;
    PerLed<EdgeDelays> ledDelays;
    TriggerSettings triggers;
    InputSource inputSource = InputSource::ParallelPort;
    int fpdMapping = 1;
    VideoInput video;
    /// Values of .ini tokens that have no field above, by token, so that nothing imported is lost.
    std::map<QString, std::uint32_t> otherTokens;

    bool operator==(const ControllerSettings&) const = default;
};

} // namespace mb::dlpc350
