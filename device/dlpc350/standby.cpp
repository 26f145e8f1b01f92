#include "device/dlpc350/standby.h"

#include "device/dlpc350/led_drive.h"
#include "device/dlpc350/modes.h"
#include "device/dlpc350/run.h"
#include "device/dlpc350/tables.h"
#include "device/dlpc350/upload/flash_parts.h"
#include "device/dlpc350/verified_write.h"
#include "device/transport/interruption.h"
#include "engine/dlpc350/flash/config_tokens.h"
#include "engine/dlpc350/flash/flash_table.h"

namespace mb::dlpc350 {
namespace {

/// What waking may reset, beyond the video input and the LEDs. The delays outlive it.
Settings readSettingsToKeep(Commander& commander)
{
    Settings settings;
    for (const Code code :
         {Code::TestColours, Code::Curtain, Code::Degamma, Code::PatternSource, Code::VariableCounts,
          Code::TriggerMode, Code::InvertData, Code::TriggerIn2Edge, Code::Exposure}) {
        const auto values = commander.readIfKnown(code);
        if (values && specOf(code).writeLayout().complaint(*values).isEmpty())
            settings.push_back({code, *values});
    }
    return settings;
}

void restoreTables(Commander& commander, const Program& before)
{
    const Program after = readProgram(commander);
    if (after.entries != before.entries)
        writePatternTable(commander, before);
    if (after.imageTable != before.imageTable)
        writeImageTable(commander, before);
}

std::optional<std::uint32_t> readMemoryWord(Commander& commander, std::uint32_t address)
{
    const auto word = commander.readIfKnown(Code::Memory, valuesOf("address", address));
    return word ? std::optional((*word)["value"]) : std::nullopt;
}

void leaveStandby(Commander& commander)
{
    // A board that is left half awake lights its LEDs later, by itself.
    const Interruption::Shield shield;
    // The flag would turn the flash's low currents into high ones.
    writeChanged(commander, {{Code::LedPolarity, valuesOf("inverted", false)}});
    commander.settle(Code::Power, valuesOf("standby", false));
}

} // namespace

void enterStandby(Commander& commander)
{
    if (isInStandby(commander))
        return;
    stopSequence(commander);
    commander.settle(Code::Power, valuesOf("standby", true));
}

void wakeDark(Commander& commander)
{
    const Interruption::Shield shield;
    switchLedsOff(commander);
    leaveStandby(commander);
    darkenLeds(commander);
    cancelStartUp(commander);
}

void wakeAsItWas(Commander& commander)
{
    if (lacksStartUpSettings(commander)) {
        leaveStandby(commander);
        awaitStartUp(commander);
        return;
    }
    const Program before = readProgram(commander);
    const Settings settings = readSettingsToKeep(commander);
    const CommandValues picture = commander.read(Code::LoadPicture);
    failingSafely(commander, [&] {
        wakeDark(commander);
        selectVideoInput(commander, before.settings);
        writeChanged(commander, settings);
        restoreTables(commander, before);
        if (before.settings.displayMode == DisplayMode::Pattern) {
            enterDisplayMode(commander, DisplayMode::Pattern);
        } else {
            reviveVideo(commander);
            if (before.settings.inputSource == InputSource::FlashPicture &&
                picture["index"] < commander.read(Code::PictureCount)["count"])
                commander.settle(Code::LoadPicture, picture);
        }
        writeLedDrive(commander, before.settings.leds);
    });
}

std::optional<LedSettings> ledsLitByWaking(Commander& commander)
{
    const auto block = readMemoryWord(commander, flashBaseAddress + bootloaderBytes + configurationEntry);
    if (!block || *block < flashBaseAddress || *block - flashBaseAddress >= directlyMappedBytes)
        return std::nullopt;
    const auto tokenByte = [&](const QString& token) {
        const auto address = static_cast<std::uint32_t>(*block + findToken(token)->offsetB);
        return static_cast<int>(readMemoryWord(commander, address / 4 * 4).value_or(0) >> address % 4 * 8 &
                                0xFF);
    };
    if (tokenByte("DEFAULT.LED_ENABLE_MAN_MODE") == 0)
        return std::nullopt;
    LedSettings leds{.manual = true};
    constexpr PerLed<const char*> colours{"RED", "GRN", "BLU"};
    for (const Led led : allLeds) {
        const QString colour = colours[led];
        leds.manualEnables[led] = tokenByte("DEFAULT.MAN_ENABLE_" + colour + "_LED") != 0;
        leds.levels[led] = LedSettings::fullLevel - tokenByte("DEFAULT.LEDCURRENT_" + colour);
    }
    return ledMask(leds.manualEnables) == 0 ? std::nullopt : std::optional(leds);
}

} // namespace mb::dlpc350
