#include "device/dlpc34xx/leds.h"

#include "device/procedures.h"
#include "engine/core/text.h"
#include "engine/light/light_rules.h"

namespace mb::dlpc34xx {

LedSet enablesOf(const CommandValues& values)
{
    return {values.isSet("red"), values.isSet("green"), values.isSet("blue")};
}

CommandValues enableValues(LedSet leds)
{
    return valuesOf("red", leds.red, "green", leds.green, "blue", leds.blue);
}

CurrentCodes codesOf(const CommandValues& values)
{
    return {values.number("red"), values.number("green"), values.number("blue")};
}

std::optional<Led> firstAbove(LedSet leds, const CurrentCodes& codes, const CurrentCodes& bounds)
{
    for (const Led led : allLeds) {
        if (leds[led] && codes[led] > bounds[led])
            return led;
    }
    return std::nullopt;
}

void requireWithinLimits(const CurrentCodes& codes, const CurrentCodes& limits)
{
    if (const std::optional<Led> led = firstAbove(whiteLight, codes, limits)) {
        throw RuleError(
            fill(Tr::tr("The %1 LED's code %2 is above the device's limit of %3, so it was not sent."),
                 ledKey(*led), codes[*led], limits[*led]));
    }
}

void requireConsentToLight(Device& device, LedSet leds, const CurrentCodes& codes, const CurrentCodes& limits,
                           const Consent& consent)
{
    if (const std::optional<Led> led = firstAbove(leds, codes, limits)) {
        const QString message = fill(Tr::tr("The %1 LED's code %2 is above the device's limit of %3."),
                                     ledKey(*led), codes[*led], limits[*led]);
        requireLightConsent(device, {{Severity::Warning, currentLimitCode, message}}, consent);
    }
}

} // namespace mb::dlpc34xx
