#include "device/dlpc350/led_drive.h"

#include "device/dlpc350/modes.h"
#include "device/dlpc350/verified_write.h"
#include "device/failure_recovery.h"
#include "device/transport/interruption.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

/// Says what state the board is in, to follow a failure's own message; empty if the bootloader runs.
QString leaveStoppedAndDark(Commander& commander)
{
    // One step that fails must not keep the others from being tried.
    const auto succeeds = [&](void (*step)(Commander&)) {
        try {
            step(commander);
            return true;
        } catch (const DeviceError&) {
            return false;
        }
    };
    try {
        if (isInBootloader(commander))
            return {};
        const bool standby = isInStandby(commander);
        if (!standby && lacksStartUpSettings(commander))
            succeeds(abandonStartUp);
        const bool dark = succeeds(standby ? switchLedsOff : darkenLeds);
        if (succeeds(stopSequence) && dark)
            return u' ' + Tr::tr("The device was left stopped, with its LEDs off.");
    } catch (const DeviceError&) {
        if (succeeds(switchLedsOff))
            return u' ' + Tr::tr("Its LEDs were switched off.");
    }
    return {};
}

} // namespace

LedSettings readLedDrive(Commander& commander)
{
    return ledDriveOfSettings([&](Code code) { return commander.read(code); });
}

void writeLedDrive(Commander& commander, const LedSettings& leds)
{
    interruptionPoint();
    // The new currents may be too much for the old enables.
    if (!holds(commander, ledEnableSetting(leds)))
        switchLedsOff(commander);
    for (const Setting& setting : ledDriveSettings(leds))
        writeVerified(commander, setting);
}

void switchLedsOff(Commander& commander)
{
    writeVerified(commander, ledEnableSetting({.manual = true}));
}

void darkenLeds(Commander& commander)
{
    switchLedsOff(commander);
    const bool pwmInverted = commander.read(Code::LedPolarity).isSet("inverted");
    writeVerified(commander, ledCurrentSetting({0, 0, 0}, pwmInverted));
}

void withLedsDark(Commander& commander, const std::function<void()>& steps)
{
    const LedSettings leds = readLedDrive(commander);
    failingSafely(commander, [&] {
        darkenLeds(commander);
        steps();
        writeLedDrive(commander, leds);
    });
}

void failingSafely(Commander& commander, const std::function<void()>& steps)
{
    const qint64 changesBefore = commander.changeCount();
    const auto aftermath = [&] {
        return commander.changeCount() == changesBefore ? QString() : leaveStoppedAndDark(commander);
    };
    makeSafeOnFailure(steps, aftermath);
}

} // namespace mb::dlpc350
