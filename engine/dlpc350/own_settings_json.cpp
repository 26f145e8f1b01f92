#include "engine/dlpc350/own_settings_json.h"

#include "engine/project/settings_json.h"
#include <QJsonArray>

namespace mb::dlpc350 {
namespace {

template <typename Own, typename Visitor>
void visitOwnSettings(Own& own, const Visitor& visit)
{
    visit("start_in_standby", own.startInStandby);
    for (const Led led : allLeds) {
        visit(ledKey(led) + "_rising_delay", own.ledDelays[led].rising.code, UINT8_MAX);
        visit(ledKey(led) + "_falling_delay", own.ledDelays[led].falling.code, UINT8_MAX);
    }
    visit("trig_out_1_active_low", own.triggers.out1ActiveLow);
    visit("trig_out_1_rising_delay", own.triggers.out1.rising.code, UINT8_MAX);
    visit("trig_out_1_falling_delay", own.triggers.out1.falling.code, UINT8_MAX);
    visit("trig_out_2_active_low", own.triggers.out2ActiveLow);
    visit("trig_out_2_rising_delay", own.triggers.out2Rising.code, UINT8_MAX);
    visit("trig_in_1_delay", own.triggers.in1DelaySteps, UINT32_MAX);
    visit("trig_in_2_falling_edge", own.triggers.in2FallingEdge);
    visit("port_width", own.video.portWidthCode, UINT8_MAX);
    visit("pixel_format", own.video.pixelFormatCode, UINT8_MAX);
    visit("port_clock", own.video.portClockCode, UINT8_MAX);
    visit("channel_order", own.video.channelOrderCode, UINT8_MAX);
    visit("fpd_swap_polarity", own.video.fpdSwapPolarity);
    visit("fpd_field", own.video.fpdFieldCode, UINT8_MAX);
    visit("test_pattern", own.video.testPatternCode, UINT8_MAX);
}

} // namespace

void writeOwnSettings(const OwnSettings& own, QJsonObject& root)
{
    QJsonObject settings = root["settings"].toObject();
    settings["tag"] = own.tag;
    visitOwnSettings(own, JsonSettingWriter{settings});
    QJsonObject tokens;
    for (const auto& [token, value] : own.otherTokens)
        tokens[token] = qint64{value};
    if (!tokens.isEmpty())
        settings["other_tokens"] = tokens;
    root["settings"] = settings;

    QJsonObject sequence = root["sequence"].toObject();
    sequence["trigger_mode"] = static_cast<int>(own.triggerMode);
    QJsonArray imageTable;
    for (const int picture : own.importedImageTable)
        imageTable << picture;
    if (!imageTable.isEmpty())
        sequence["imported_image_table"] = imageTable;
    root["sequence"] = sequence;
}

OwnSettings readOwnSettings(const JsonNode& root)
{
    const JsonNode settings = root["settings"];
    OwnSettings own{.tag = settings["tag"].textOr({})};
    visitOwnSettings(own, JsonSettingReader{settings});
    const JsonNode tokens = settings["other_tokens"];
    for (const QString& token : tokens.keys())
        own.otherTokens[token] = static_cast<std::uint32_t>(tokens[token].longInteger(0, UINT32_MAX));

    const JsonNode sequence = root["sequence"];
    own.triggerMode = static_cast<TriggerMode>(
        sequence["trigger_mode"].integerOr(static_cast<int>(own.triggerMode), 0, highestTriggerMode));
    for (const JsonNode& picture : sequence["imported_image_table"].items(mostFlashPictures))
        own.importedImageTable.push_back(picture.integer(0, mostFlashPictures - 1));
    return own;
}

} // namespace mb::dlpc350
