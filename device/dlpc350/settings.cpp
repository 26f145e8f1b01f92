#include "device/dlpc350/settings.h"

#include "device/dlpc350/channel.h"
#include "engine/core/bytes.h"

#include <algorithm>
#include <cmath>

namespace mb::dlpc350 {
namespace {

constexpr PerLed<Code> ledDelayCodes{Code::RedDelay, Code::GreenDelay, Code::BlueDelay};

constexpr int portWidth24Bits = 1;
constexpr int highestPortWidthCode = 5;
/// It travels as 0, as TI's window sends it.
constexpr int lastFpdMapping = 4;

EdgeDelays edgeDelaysOf(const CommandValues& values)
{
    return {{values.number("rising")}, {values.number("falling")}};
}

TriggerMode readTriggerMode(const SettingReader& read)
{
    const std::uint32_t mode = read(Code::TriggerMode)["mode"];
    if (mode > static_cast<std::uint32_t>(TriggerMode::VariableVsync))
        throw garbledAnswer(specOf(Code::TriggerMode));
    return static_cast<TriggerMode>(mode);
}

void readVideoInput(const SettingReader& read, ControllerSettings& settings)
{
    const CommandValues input = read(Code::InputSource);
    const CommandValues fpd = read(Code::FpdMode);
    settings.inputSource = static_cast<InputSource>(input["source"] & 3);
    settings.fpdMapping = fpd.isSet("mapping") ? fpd.number("mapping") : lastFpdMapping;
    settings.video = {.portWidthCode = input.number("port_width"),
                      .pixelFormatCode = read(Code::PixelFormat).number("format"),
                      .portClockCode = read(Code::PortClock).number("clock"),
                      .channelOrderCode = read(Code::ChannelOrder).number("order"),
                      .fpdSwapPolarity = fpd.isSet("swap_polarity"),
                      .fpdFieldCode = fpd.number("field"),
                      .testPatternCode = read(Code::TestPattern).number("pattern")};
}

TriggerSettings readTriggerSettings(const SettingReader& read)
{
    const CommandValues out1 = read(Code::TriggerOut1);
    const CommandValues out2 = read(Code::TriggerOut2);
    return {.out1ActiveLow = out1.isSet("inverted"),
            .out1 = edgeDelaysOf(out1),
            .out2ActiveLow = out2.isSet("inverted"),
            .out2Rising = {out2.number("rising")},
            .in1DelaySteps = read(Code::TriggerIn1Delay)["steps"] & TriggerSettings::longestIn1Delay,
            .in2FallingEdge = read(Code::TriggerIn2Edge).isSet("edge")};
}

Timing timingOfValues(const CommandValues& values)
{
    return {Microseconds(values["exposure_us"]), Microseconds(values["period_us"])};
}

} // namespace

CommandValues inputSourceValues(InputSource source, int portWidthCode)
{
    return valuesOf("source", source, "port_width",
                    portWidthCode > highestPortWidthCode ? portWidth24Bits : portWidthCode);
}

Settings videoSettings(const ControllerSettings& settings)
{
    const VideoInput& video = settings.video;
    return {{Code::TestPattern, valuesOf("pattern", video.testPatternCode)},
            {Code::LongAxisFlip, valuesOf("flipped", settings.longAxisFlip)},
            {Code::ShortAxisFlip, valuesOf("flipped", settings.shortAxisFlip)},
            {Code::PixelFormat, valuesOf("format", video.pixelFormatCode)},
            {Code::PortClock, valuesOf("clock", video.portClockCode)},
            {Code::ChannelOrder,
             valuesOf("port", settings.inputSource == InputSource::FpdLink, "order", video.channelOrderCode)},
            {Code::FpdMode, valuesOf("mapping", settings.fpdMapping % lastFpdMapping, "swap_polarity",
                                     video.fpdSwapPolarity, "field", video.fpdFieldCode)},
            {Code::InputSource, inputSourceValues(settings.inputSource, video.portWidthCode)}};
}

Setting ledCurrentSetting(const PerLed<int>& levels, bool pwmInverted)
{
    Setting setting{Code::LedPwm};
    for (const Led led : allLeds)
        setting.values.fields[ledKey(led)] = pwmInverted ? levels[led] : LedSettings::fullLevel - levels[led];
    return setting;
}

Setting ledEnableSetting(const LedSettings& leds)
{
    CommandValues enables = valuesOf("sequencer", !leds.manual);
    for (const Led led : allLeds)
        enables.fields[ledKey(led)] = leds.manual && leds.manualEnables[led] ? 1 : 0;
    return {Code::LedEnable, enables};
}

Settings ledDriveSettings(const LedSettings& leds)
{
    return {{Code::LedPolarity, valuesOf("inverted", leds.pwmInverted)},
            ledCurrentSetting(leds.levels, leds.pwmInverted),
            ledEnableSetting(leds)};
}

Settings ledDelaySettings(const PerLed<EdgeDelays>& ledDelays)
{
    Settings settings;
    for (const Led led : allLeds) {
        const EdgeDelays& delays = ledDelays[led];
        settings.push_back(
            {ledDelayCodes[led], valuesOf("rising", delays.rising.code, "falling", delays.falling.code)});
    }
    return settings;
}

Settings sequenceSettings(const Program& program)
{
    const bool variable = hasVariableExposure(program.triggerMode);
    const TriggerSettings& triggers = program.settings.triggers;
    Settings settings{
        {Code::PatternSource, valuesOf("source", program.source)},
        {variable ? Code::VariableCounts : Code::SequenceCounts,
         valuesOf("entries", program.entries.size(), "repeat", program.repeat, "patterns",
                  program.patternCount, "images", imageTableBytes(program).size())},
        {Code::TriggerMode, valuesOf("mode", program.triggerMode)},
        {Code::InvertData, valuesOf("inverted", program.settings.invertData)},
        {Code::TriggerIn1Delay, valuesOf("steps", triggers.in1DelaySteps)},
        {Code::TriggerIn2Edge, valuesOf("edge", triggers.in2FallingEdge)},
        {Code::TriggerOut1, valuesOf("inverted", triggers.out1ActiveLow, "rising", triggers.out1.rising.code,
                                     "falling", triggers.out1.falling.code)},
        {Code::TriggerOut2,
         valuesOf("inverted", triggers.out2ActiveLow, "rising", triggers.out2Rising.code)}};
    if (!variable) {
        settings.push_back({Code::Exposure, valuesOf("exposure_us", program.fixedTiming.exposure.count(),
                                                     "period_us", program.fixedTiming.period.count())});
    }
    return settings;
}

Settings effectiveSettings(const Program& program)
{
    const ControllerSettings& settings = program.settings;
    std::vector<Settings> groups{videoSettings(settings), ledDriveSettings(settings.leds)};
    if (settings.displayMode == DisplayMode::Pattern)
        groups.insert(groups.end(), {ledDelaySettings(settings.ledDelays), sequenceSettings(program)});
    Settings inOrder{{Code::DisplayMode, valuesOf("mode", settings.displayMode)}};
    for (const Settings& group : groups)
        inOrder.insert(inOrder.end(), group.begin(), group.end());
    return inOrder;
}

CommandValues storedValues(const Setting& setting, bool pwmInverted)
{
    CommandValues stored = setting.values;
    switch (setting.code) {
    case Code::TriggerIn1Delay:
        stored.fields["steps"] = std::max(stored["steps"], 1U);
        break;
    case Code::ChannelOrder:
        stored.fields["port"] = 0;
        break;
    case Code::LedPwm:
        for (auto& [led, byte] : stored.fields)
            byte = pwmInverted ? LedSettings::fullLevel - byte : byte;
        break;
    case Code::LedEnable:
        if (stored.isSet("sequencer"))
            stored = ledEnableSetting({}).values;
        break;
    case Code::Gpio:
        stored.fields.erase("sensed_high");
        // A pin with its other function has no setting of ours, and an input has no level of ours.
        if (stored.isSet("alternate"))
            stored = valuesOf("alternate", true);
        else if (!stored.isSet("output"))
            stored.fields.erase("high");
        break;
    default:
        break;
    }
    return stored;
}

CommandValues cutCounts(Code code, CommandValues counts)
{
    const PayloadLayout& layout = specOf(code).writeLayout();
    for (const CommandField& field : layout.fields) {
        const std::uint32_t most = field.kind == FieldKind::Number ? field.most : 1;
        counts.fields[field.name] = std::min(counts[field.name], most);
    }
    return counts;
}

LedSettings ledDriveOfSettings(const SettingReader& read)
{
    const CommandValues enables = read(Code::LedEnable);
    const CommandValues pwm = read(Code::LedPwm);
    LedSettings leds{.manual = !enables.isSet("sequencer"),
                     .pwmInverted = read(Code::LedPolarity).isSet("inverted")};
    for (const Led led : allLeds) {
        // The polarity acts on writes alone.
        leds.levels[led] = LedSettings::fullLevel - pwm.number(ledKey(led));
        leds.manualEnables[led] = leds.manual && enables.isSet(ledKey(led));
    }
    return leds;
}

ControllerSettings controllerSettingsOf(const SettingReader& read)
{
    ControllerSettings settings{.displayMode =
                                    read(Code::DisplayMode) == valuesOf("mode", DisplayMode::Pattern)
                                        ? DisplayMode::Pattern
                                        : DisplayMode::Video,
                                .longAxisFlip = read(Code::LongAxisFlip).isSet("flipped"),
                                .shortAxisFlip = read(Code::ShortAxisFlip).isSet("flipped"),
                                .invertData = read(Code::InvertData).isSet("inverted"),
                                .leds = ledDriveOfSettings(read),
                                .triggers = readTriggerSettings(read)};
    readVideoInput(read, settings);
    for (const Led led : allLeds)
        settings.ledDelays[led] = edgeDelaysOf(read(ledDelayCodes[led]));
    return settings;
}

Program programOfSettings(const SettingReader& read)
{
    // The firmware also stores two sources that mean nothing, and counts beyond its fixed-exposure table.
    Program program{.settings = controllerSettingsOf(read),
                    .source = read(Code::PatternSource).isSet("source") ? PatternSource::Flash
                                                                        : PatternSource::VideoPort,
                    .triggerMode = readTriggerMode(read)};
    const bool variable = hasVariableExposure(program.triggerMode);
    if (!variable)
        program.fixedTiming = timingOfValues(read(Code::Exposure));
    const Code countsCode = variable ? Code::VariableCounts : Code::SequenceCounts;
    const CommandValues counts = cutCounts(countsCode, read(countsCode));
    program.repeat = counts.isSet("repeat");
    program.patternCount = counts.number("patterns");
    program.entries.resize(counts["entries"]);
    program.imageTable.resize(counts["images"]);
    return program;
}

QByteArray imageTableBytes(const Program& program)
{
    // The video port does not use the table, but the count cannot be zero.
    if (program.imageTable.empty() || program.source == PatternSource::VideoPort)
        return {1, '\0'};
    QByteArray bytes;
    for (const int picture : program.imageTable)
        bytes += static_cast<char>(picture);
    // Both buffers are loaded beforehand, and the opening swap brings up the second.
    if (bytes.size() == 2)
        std::ranges::reverse(bytes);
    return bytes;
}

std::vector<int> imageTableOfBytes(const QByteArray& bytes)
{
    std::vector<int> table;
    for (const char byte : bytes)
        table.push_back(static_cast<std::uint8_t>(byte));
    if (table.size() == 2)
        std::ranges::reverse(table);
    return table;
}

QByteArray patternTableBytes(const std::vector<TableEntry>& entries)
{
    QByteArray bytes;
    for (const TableEntry& entry : entries)
        appendLittleEndian(bytes, patternEntryBytes, patternWord(entry));
    return bytes;
}

std::vector<TableEntry> patternTableOfBytes(const QByteArray& bytes)
{
    std::vector<TableEntry> entries;
    for (qsizetype offset = 0; offset + patternEntryBytes <= bytes.size(); offset += patternEntryBytes)
        entries.push_back(entryOfPatternWord(readLittleEndian(bytes, offset, patternEntryBytes)));
    return entries;
}

CommandValues variableEntryValues(const TableEntry& entry)
{
    return valuesOf("entry", patternWord(entry), "exposure_us", entry.timing.exposure.count(), "period_us",
                    entry.timing.period.count());
}

TableEntry variableEntryOf(const CommandValues& values)
{
    TableEntry entry = entryOfPatternWord(values["entry"]);
    entry.timing = timingOfValues(values);
    return entry;
}

CommandValues videoSignalValues(const MeasuredSignal& signal)
{
    const auto toUint16 = [](double value) { return std::lround(std::clamp(value, 0.0, 65535.0)); };
    const MeasuredAxis& across = signal.horizontal;
    const MeasuredAxis& down = signal.vertical;
    return valuesOf("state", signal.lock, "width", toUint16(across.active), "height", toUint16(down.active),
                    "hsync_positive", across.syncPositive, "vsync_positive", down.syncPositive,
                    "pixel_clock_khz", std::lround(signal.pixelClockHz / 1000), "line_rate_10hz",
                    toUint16(signal.lineRateHz / 10), "frame_rate_centihertz",
                    toUint16(signal.frameRateHz * 100), "total_pixels", toUint16(across.total), "total_lines",
                    toUint16(down.total), "active_pixels", toUint16(across.active), "active_lines",
                    toUint16(down.active), "first_pixel", toUint16(across.firstActive), "first_line",
                    toUint16(down.firstActive));
}

MeasuredSignal videoSignalOf(const CommandValues& values)
{
    return {.lock = static_cast<SignalLock>(values["state"]),
            .pixelClockHz = values["pixel_clock_khz"] * 1000.0,
            .lineRateHz = values["line_rate_10hz"] * 10.0,
            .frameRateHz = values["frame_rate_centihertz"] / 100.0,
            .horizontal = {values.number("active_pixels"), values.number("total_pixels"),
                           values.number("first_pixel"), values.isSet("hsync_positive")},
            .vertical = {values.number("active_lines"), values.number("total_lines"),
                         values.number("first_line"), values.isSet("vsync_positive")}};
}

} // namespace mb::dlpc350
