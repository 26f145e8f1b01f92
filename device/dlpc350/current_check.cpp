#include "device/dlpc350/current_check.h"

#include "device/dlpc350/led_drive.h"
#include "device/dlpc350/modes.h"
#include "device/dlpc350/run.h"
#include "device/dlpc350/standby.h"
#include "engine/core/text.h"
#include "engine/light/light_rules.h"

#include "device/procedures.h"
#include "engine/dlpc350/program_playback.h"
#include <algorithm>

namespace mb::dlpc350 {

Findings currentFindings(const Program& program)
{
    // The board's figures are the stock ones, as no project is at hand.
    const Project project;

    Findings findings = checkLedCurrents(project, playbackOf(program, {}));
    for (Finding& finding : findings)
        finding.fix.reset();
    return findings;
}

void askBeforeWaking(Commander& commander, const LedSettings& meant)
{
    if (commander.channel().isI2c()) {
        throw ConsentNeeded(
            Risk::LightCurrent,
            Tr::tr("If the device's flash image switches LEDs on by hand, waking lights them for "
                   "a moment at the image's currents. TI's image does not. Over I2C the image "
                   "cannot be read to find out."));
    }
    const std::optional<LedSettings> lit = ledsLitByWaking(commander);
    if (!lit)
        return;
    const Findings overloads = currentFindings({.settings = {.leds = *lit}});
    const bool rises = std::ranges::any_of(
        allLeds, [&](Led led) { return lit->manualEnables[led] && lit->levels[led] > meant.levels[led]; });
    if (!rises && overloads.empty())
        return;
    QString question = fill(
        Tr::tr("As the device wakes, its flash image lights the LEDs for a moment (%1, at "
               "levels %2, %3 and %4)."),
        ledDescription(lit->manualEnables).toLower(), lit->levels.red, lit->levels.green, lit->levels.blue);
    for (const Finding& overload : overloads)
        question += u' ' + overload.message;
    throw ConsentNeeded(Risk::LightCurrent, question);
}

void askBeforeLighting(Commander& commander, std::optional<DisplayMode> mode)
{
    const bool standby = isInStandby(commander);
    if (standby && lacksStartUpSettings(commander)) {
        throw ConsentNeeded(
            Risk::LightCurrent,
            Tr::tr("The device has been in standby since it started. Waking it lights the LEDs "
                   "at the currents of its flash image, which are not checked."));
    }
    if (mode) {
        Program held = readProgramFor(commander, *mode);
        held.settings.displayMode = *mode;
        if (const Findings overloads = currentFindings(held); !overloads.empty())
            throw overloadQuestion(overloads.front());
    }
    if (standby)
        askBeforeWaking(commander, readLedDrive(commander));
}

} // namespace mb::dlpc350
