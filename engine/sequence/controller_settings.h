#pragma once

#include "engine/core/names.h"
#include "engine/core/units.h"
#include "engine/light/leds.h"

#include <cstdint>
#include <map>

namespace mb {

enum class DisplayMode { Video, Pattern };
enum class InputSource { ParallelPort, TestPattern, FlashPicture, FpdLink };

inline constexpr Names<DisplayMode, 2> displayModeNames{
    {{DisplayMode::Video, "video"}, {DisplayMode::Pattern, "pattern"}}};
inline constexpr Names<InputSource, 4> inputSourceNames{{{InputSource::ParallelPort, "parallel"},
                                                         {InputSource::TestPattern, "test-pattern"},
                                                         {InputSource::FlashPicture, "flash"},
                                                         {InputSource::FpdLink, "fpd-link"}}};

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

struct LedSettings {
    static constexpr int fullLevel = 255;

    /// Brightness: 0 is the least current. The inverted byte exists only in files and on the wire.
    PerLed<int> levels{104, 135, 130};
    bool manual = false; ///< `manualEnables` lights the LEDs, not the sequence
    LedSet manualEnables;
    bool pwmInverted = false; ///< with it set, the wire byte is the level itself
    PerLed<EdgeDelays> delays;

    bool operator==(const LedSettings&) const = default;
};

/// The codes are the controller's; docs/file-formats.md lists them.
struct VideoInput {
    InputSource source = InputSource::ParallelPort;
    int portWidthCode = 1;
    int pixelFormatCode = 0;
    int portClockCode = 0;
    int channelOrderCode = 4;
    int fpdMapping = 1;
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
    TriggerSettings triggers;
    VideoInput video;
    /// Values of .ini tokens that have no field above, by token, so that nothing imported is lost.
    std::map<QString, std::uint32_t> otherTokens;

    bool operator==(const ControllerSettings&) const = default;
};

} // namespace mb
