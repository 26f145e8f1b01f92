#include "engine/sequence/sequence_json.h"

#include "engine/core/text.h"
#include "engine/sequence/limits.h"

#include <QJsonArray>

namespace mb {
namespace {

/// Lists each setting once, for reading and for writing. `visit` gets the key, the value, and for a number
/// its largest value or for an enumeration its names.
template <typename Settings, typename Visit>
void visitSettings(Settings& settings, Visit visit)
{
    constexpr int byte = 255;
    visit("display_mode", settings.displayMode, displayModeNames);
    visit("long_axis_flip", settings.longAxisFlip);
    visit("short_axis_flip", settings.shortAxisFlip);
    visit("invert_data", settings.invertData);
    visit("start_in_standby", settings.startInStandby);
    visit("led_manual", settings.leds.manual);
    visit("led_pwm_inverted", settings.leds.pwmInverted);
    for (const Led led : allLeds) {
        visit(ledKey(led) + "_level", settings.leds.levels[led], LedSettings::fullLevel);
        visit(ledKey(led) + "_manual_on", settings.leds.manualEnables[led]);
        visit(ledKey(led) + "_rising_delay", settings.leds.delays[led].rising.code, byte);
        visit(ledKey(led) + "_falling_delay", settings.leds.delays[led].falling.code, byte);
    }
    visit("trig_out_1_active_low", settings.triggers.out1ActiveLow);
    visit("trig_out_1_rising_delay", settings.triggers.out1.rising.code, byte);
    visit("trig_out_1_falling_delay", settings.triggers.out1.falling.code, byte);
    visit("trig_out_2_active_low", settings.triggers.out2ActiveLow);
    visit("trig_out_2_rising_delay", settings.triggers.out2Rising.code, byte);
    visit("trig_in_1_delay", settings.triggers.in1DelaySteps, qint64{UINT32_MAX});
    visit("trig_in_2_falling_edge", settings.triggers.in2FallingEdge);
    visit("input_source", settings.video.source, inputSourceNames);
    visit("port_width", settings.video.portWidthCode, byte);
    visit("pixel_format", settings.video.pixelFormatCode, byte);
    visit("port_clock", settings.video.portClockCode, byte);
    visit("channel_order", settings.video.channelOrderCode, byte);
    visit("fpd_mapping", settings.video.fpdMapping, byte);
    visit("fpd_swap_polarity", settings.video.fpdSwapPolarity);
    visit("fpd_field", settings.video.fpdFieldCode, byte);
    visit("test_pattern", settings.video.testPatternCode, byte);
}

QJsonObject entryToJson(const SequenceEntry& entry)
{
    QJsonObject object{{"bit_depth", entry.bitDepth},
                       {"leds", ledLetters(entry.leds)},
                       {"exposure_us", qint64{entry.timing.exposure.count()}},
                       {"period_us", qint64{entry.timing.period.count()}}};
    if (const auto* pattern = std::get_if<SetPattern>(&entry.pattern)) {
        object["set"] = pattern->set;
        object["index"] = pattern->index;
    } else if (const auto* planes = std::get_if<FixedPlanes>(&entry.pattern)) {
        object["picture"] = planes->picture;
        object["number"] = planes->number;
        if (planes->bufferSwap)
            object["buffer_swap"] = *planes->bufferSwap;
    } else {
        object["solid"] = true;
    }
    if (entry.trigger != Trigger::Internal)
        object["trigger"] = nameOf(triggerNames, entry.trigger);
    for (const auto& [key, set] :
         {std::pair{"invert", entry.invert}, std::pair{"black_fill", entry.blackFill},
          std::pair{"share_exposure", entry.shareExposure}}) {
        if (set)
            object[key] = true;
    }
    return object;
}

PatternChoice readPatternChoice(const JsonNode& node)
{
    if (node["set"].exists())
        return SetPattern{node["set"].integer(0, INT_MAX), node["index"].integer(0, INT_MAX)};
    if (node["solid"].booleanOr(false))
        return SolidFill{};
    if (!node["picture"].exists())
        node.fail(Tr::tr("an entry needs \"set\", \"picture\" or \"solid\"."));
    FixedPlanes planes{node["picture"].integer(0, mostSequenceEntries), node["number"].integer(0, 63)};
    if (node["buffer_swap"].exists())
        planes.bufferSwap = node["buffer_swap"].booleanOr(false);
    return planes;
}

SequenceEntry readEntry(const JsonNode& node)
{
    const auto leds = parseLeds(node["leds"].text());
    if (!leds)
        node["leds"].fail(Tr::tr("the LEDs must be letters out of \"rgb\"."));
    const auto time = [&](const char* key) {
        return Microseconds(node[key].longInteger(0, longestPeriod.count()));
    };
    return {.pattern = readPatternChoice(node),
            .bitDepth = node["bit_depth"].integer(0, 15),
            .leds = *leds,
            .timing = {time("exposure_us"), time("period_us")},
            .invert = node["invert"].booleanOr(false),
            .trigger = node["trigger"].choiceOr(Trigger::Internal, triggerNames),
            .blackFill = node["black_fill"].booleanOr(false),
            .shareExposure = node["share_exposure"].booleanOr(false)};
}

} // namespace

QJsonObject toJson(const Sequence& sequence)
{
    QJsonArray entries;
    for (const SequenceEntry& entry : sequence.entries)
        entries << entryToJson(entry);
    QJsonObject object{{"entries", entries},
                       {"source", nameOf(patternSourceNames, sequence.source)},
                       {"trigger_mode", static_cast<int>(sequence.triggerMode)},
                       {"packing", nameOf(packingNames, sequence.packing)},
                       {"repeat", sequence.repeat}};
    if (sequence.patternCount)
        object["pattern_count"] = *sequence.patternCount;

    QJsonArray imageTable;
    for (const int picture : sequence.importedImageTable)
        imageTable << picture;
    if (!imageTable.isEmpty())
        object["imported_image_table"] = imageTable;
    QJsonArray loads;
    for (const auto& [picture, time] : sequence.measuredLoadTimes)
        loads << QJsonObject{{"picture", picture}, {"load_us", qint64{time.count()}}};
    if (!loads.isEmpty())
        object["measured_load_times"] = loads;
    return object;
}

Sequence readSequence(const JsonNode& node)
{
    Sequence sequence;
    for (const JsonNode& entry : node["entries"].items(mostSequenceEntries))
        sequence.entries.push_back(readEntry(entry));
    sequence.source = node["source"].choiceOr(sequence.source, patternSourceNames);
    sequence.triggerMode = static_cast<TriggerMode>(
        node["trigger_mode"].integerOr(static_cast<int>(sequence.triggerMode), 0, 4));
    sequence.packing = node["packing"].choiceOr(sequence.packing, packingNames);
    sequence.repeat = node["repeat"].booleanOr(sequence.repeat);
    if (node["pattern_count"].exists())
        sequence.patternCount = node["pattern_count"].integer(0, 65536);
    for (const JsonNode& picture : node["imported_image_table"].items(mostFlashPictures))
        sequence.importedImageTable.push_back(picture.integer(0, mostFlashPictures - 1));
    for (const JsonNode& load : node["measured_load_times"].items(mostFlashPictures)) {
        sequence.measuredLoadTimes[load["picture"].integer(0, mostFlashPictures - 1)] =
            Microseconds(load["load_us"].longInteger(0, longestPeriod.count()));
    }
    return sequence;
}

QJsonObject toJson(const ControllerSettings& settings)
{
    QJsonObject object{{"tag", settings.tag}};
    visitSettings(settings,
                  [&]<typename Value>(const QString& key, const Value& value, const auto&... range) {
                      if constexpr (std::is_enum_v<Value>)
                          object[key] = nameOf(range..., value);
                      else if constexpr (std::is_same_v<Value, bool>)
                          object[key] = value;
                      else
                          object[key] = qint64{value};
                  });
    QJsonObject tokens;
    for (const auto& [token, value] : settings.otherTokens)
        tokens[token] = qint64{value};
    if (!tokens.isEmpty())
        object["other_tokens"] = tokens;
    return object;
}

ControllerSettings readControllerSettings(const JsonNode& node, ControllerSettings settings)
{
    visitSettings(settings, [&]<typename Value>(const QString& key, Value& value, const auto&... range) {
        if (!node[key].exists())
            return;
        if constexpr (std::is_enum_v<Value>)
            value = node[key].choice(range...);
        else if constexpr (std::is_same_v<Value, bool>)
            value = node[key].booleanOr(value);
        else
            value = static_cast<Value>(node[key].longInteger(0, range...));
    });
    settings.tag = node["tag"].textOr({});
    for (const QString& token : node["other_tokens"].keys())
        settings.otherTokens[token] =
            static_cast<std::uint32_t>(node["other_tokens"][token].longInteger(0, UINT32_MAX));
    return settings;
}

} // namespace mb
