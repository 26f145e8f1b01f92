#pragma once

#include "engine/core/finding.h"
#include "engine/playback/playback.h"
#include "engine/project/project.h"

namespace mb {

/// The code of the finding that needs the user's confirmation before the setup goes to hardware.
inline constexpr const char* currentLimitCode = "light.current-limit";

/// One LED, or several that are lit at the same time, and what they draw.
struct LedLoad {
    LedSet leds;
    Figure amperes;
    int entry = -1; ///< the first that lights them; -1 under manual control and in video mode
};

/// The manual enables, each set that the sequence lights, or in video mode each LED by itself; the heaviest
/// first. Empty where the amperes are unknown.
std::vector<LedLoad> ledLoads(const Project& project, const Playback& playback);

/// A finding for each load above the board's limit.
Findings checkLedCurrents(const Project& project, const Playback& playback);

/// The rules on LEDs. Quick: it reads no picture.
Findings checkLight(const Project& project, const Playback& playback);

} // namespace mb
