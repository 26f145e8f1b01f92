#include "engine/project/settings_json.h"

namespace mb {
namespace {

template <typename Settings, typename Visitor>
void visitProjectSettings(Settings& settings, const Visitor& visit)
{
    visit("display_mode", settings.displayMode, displayModeNames);
    visit("input_source", settings.inputSource, inputSourceNames);
    visit("fpd_mapping", settings.fpdMapping, UINT8_MAX);
    visit("long_axis_flip", settings.longAxisFlip);
    visit("short_axis_flip", settings.shortAxisFlip);
    visit("invert_data", settings.invertData);
    visit("led_manual", settings.leds.manual);
    visit("led_pwm_inverted", settings.leds.pwmInverted);
    for (const Led led : allLeds) {
        visit(ledKey(led) + "_level", settings.leds.levels[led], LedSettings::fullLevel);
        visit(ledKey(led) + "_manual_on", settings.leds.manualEnables[led]);
    }
}

} // namespace

QJsonObject toJson(const ProjectSettings& settings)
{
    QJsonObject object;
    visitProjectSettings(settings, JsonSettingWriter{object});
    return object;
}

ProjectSettings readProjectSettings(const JsonNode& node)
{
    ProjectSettings settings;
    visitProjectSettings(settings, JsonSettingReader{node});
    return settings;
}

} // namespace mb
