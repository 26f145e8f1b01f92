#pragma once

#include "device/interfaces.h"
#include "engine/project/leds.h"

namespace mb::dlpc34xx {

// The rules on LED current. They work in codes, as the amperes depend on the board's sense resistor.

using CurrentCodes = PerLed<int>;

LedSet enablesOf(const CommandValues& values);
CommandValues enableValues(LedSet leds);
CurrentCodes codesOf(const CommandValues& values);

/// The first of `leds` whose code is above its bound.
std::optional<Led> firstAbove(LedSet leds, const CurrentCodes& codes, const CurrentCodes& bounds);

/// Throws RuleError. Whether the controller clamps or refuses a code above its limit is not known.
void requireWithinLimits(const CurrentCodes& codes, const CurrentCodes& limits);

/// Throws ConsentNeeded before hardware lights an LED whose code is above the device's own limit.
void requireConsentToLight(Device& device, LedSet leds, const CurrentCodes& codes, const CurrentCodes& limits,
                           const Consent& consent);

} // namespace mb::dlpc34xx
