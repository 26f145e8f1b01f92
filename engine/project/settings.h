#pragma once

#include "engine/core/names.h"
#include "engine/project/leds.h"

namespace mb {

enum class DisplayMode { Video, Pattern };
enum class InputSource { ParallelPort, TestPattern, FlashPicture, FpdLink };

inline constexpr Names<DisplayMode, 2> displayModeNames{
    {{DisplayMode::Video, "video"}, {DisplayMode::Pattern, "pattern"}}};
inline constexpr Names<InputSource, 4> inputSourceNames{{{InputSource::ParallelPort, "parallel"},
                                                         {InputSource::TestPattern, "test-pattern"},
                                                         {InputSource::FlashPicture, "flash"},
                                                         {InputSource::FpdLink, "fpd-link"}}};

struct LedSettings {
    static constexpr int fullLevel = 255;

    /// Brightness: 0 is the least current. The inverted byte exists only in files and on the wire.
    PerLed<int> levels{104, 135, 130};
    bool manual = false; ///< `manualEnables` lights the LEDs, not the sequence
    LedSet manualEnables;
    bool pwmInverted = false; ///< with it set, the wire byte is the level itself

    bool operator==(const LedSettings&) const = default;
};

/// The settings that mean the same on every controller.
struct ProjectSettings {
    DisplayMode displayMode = DisplayMode::Pattern;
    InputSource inputSource = InputSource::ParallelPort;
    int fpdMapping = 1; ///< which of the chipset's described lane mappings the serial port uses, from 1
    bool longAxisFlip = false;
    bool shortAxisFlip = false;
    bool invertData = false;
    LedSettings leds;
    bool operator==(const ProjectSettings&) const = default;
};

} // namespace mb
