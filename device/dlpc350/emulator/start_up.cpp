#include "device/dlpc350/emulator/start_up.h"

#include "engine/core/error.h"
#include "engine/dlpc350/flash/config_tokens.h"
#include "engine/dlpc350/flash/flash_image.h"

namespace mb::dlpc350 {
namespace {

Program startupProgramOf(const NorFlash& flash)
{
    try {
        return FlashImage::parse(flash.bytes(), "flash").startupProgram();
    } catch (const InputError&) {
        return stockProgram();
    }
}

} // namespace

StartUp::StartUp(const NorFlash& flash) : m_program(startupProgramOf(flash)) {}

Settings StartUp::earlySettings() const
{
    const LedSettings& leds = m_program.settings.leds;
    Settings settings = videoSettings(m_program.settings);
    std::erase_if(settings, [](const Setting& setting) { return setting.code == Code::InputSource; });
    settings.insert(settings.end(),
                    {ledCurrentSetting(leds.levels, false),
                     {Code::Degamma, valuesOf("enabled", true, "table", 0)},
                     {Code::Curtain, valuesOf("red", 0, "green", 0, "blue", 0)},
                     {Code::TestColours, valuesOf("red", 1023, "green", 1023, "blue", 1023, "background_red",
                                                  0, "background_green", 0, "background_blue", 0)}});
    if (leds.manual)
        settings.push_back(ledEnableSetting(leds));
    return settings;
}

Settings StartUp::lateSettings() const
{
    const ControllerSettings& controller = m_program.settings;
    Settings settings = sequenceSettings(m_program);
    std::ranges::copy(ledDelaySettings(controller.ledDelays), std::back_inserter(settings));
    if (controller.displayMode == DisplayMode::Video || m_program.source == PatternSource::VideoPort)
        settings.push_back(videoSettings(controller).back());
    return settings;
}

Nanoseconds StartUp::pictureTime() const
{
    const auto valueOf = [this](const QString& token) {
        const auto given = m_program.settings.otherTokens.find(token);
        return given == m_program.settings.otherTokens.end() ? findToken(token)->stock : given->second;
    };
    return std::chrono::milliseconds(
        valueOf("DATAPATH.SPLASHATSTARTUPENABLE") != 0 ? valueOf("DATAPATH.SPLASHSTARTUPTIMEOUT") : 0);
}

} // namespace mb::dlpc350
