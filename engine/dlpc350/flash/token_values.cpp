#include "engine/dlpc350/flash/token_values.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <algorithm>
#include <type_traits>

namespace mb::dlpc350 {
namespace {

/// Calls `visit(token, field)` for each token that is a plain field of the settings.
template <typename Settings, typename Visit>
void visitSettingTokens(Settings& settings, const Visit& visit)
{
    visit("DEFAULT.AUTOSTART", settings.startInStandby);
    visit("DEFAULT.DISPMODE", settings.displayMode);
    // The firmware applies each of these two bytes to the other axis than its token names.
    visit("DEFAULT.SHORT_FLIP", settings.longAxisFlip);
    visit("DEFAULT.LONG_FLIP", settings.shortAxisFlip);
    visit("DEFAULT.INVERTDATA", settings.invertData);
    visit("DEFAULT.TRIG_OUT_1.POL", settings.triggers.out1ActiveLow);
    visit("DEFAULT.TRIG_OUT_1.RDELAY", settings.triggers.out1.rising.code);
    visit("DEFAULT.TRIG_OUT_1.FDELAY", settings.triggers.out1.falling.code);
    visit("DEFAULT.TRIG_OUT_2.POL", settings.triggers.out2ActiveLow);
    visit("DEFAULT.TRIG_OUT_2.WIDTH", settings.triggers.out2Rising.code);
    visit("DEFAULT.TRIG_IN_1.DELAY", settings.triggers.in1DelaySteps);
    visit("DEFAULT.TRIG_IN_2.POL", settings.triggers.in2FallingEdge);
    visit("DEFAULT.TESTPATTERN", settings.video.testPatternCode);
    visit("DEFAULT.PORTCONFIG.PORT", settings.inputSource);
    visit("DEFAULT.PORTCONFIG.BPP", settings.video.portWidthCode);
    visit("DEFAULT.PORTCONFIG.PIX_FMT", settings.video.pixelFormatCode);
    visit("DEFAULT.PORTCONFIG.PORT_CLK", settings.video.portClockCode);
    visit("DEFAULT.PORTCONFIG.ABC_MUX", settings.video.channelOrderCode);
    visit("DEFAULT.PORTCONFIG.PIX_MODE", settings.fpdMapping);
    visit("DEFAULT.PORTCONFIG.SWAP_POL", settings.video.fpdSwapPolarity);
    visit("DEFAULT.PORTCONFIG.FLD_SEL", settings.video.fpdFieldCode);
    visit("DEFAULT.LED_ENABLE_MAN_MODE", settings.leds.manual);
    for (const Led led : allLeds) {
        const QString colour = PerLed<const char*>{"RED", "GRN", "BLU"}[led];
        visit("DEFAULT." + colour + "_STROBE.RDELAY", settings.ledDelays[led].rising.code);
        visit("DEFAULT." + colour + "_STROBE.FDELAY", settings.ledDelays[led].falling.code);
        visit("DEFAULT.LEDCURRENT_" + colour, settings.leds.levels[led]);
        visit("DEFAULT.MAN_ENABLE_" + colour + "_LED", settings.leds.manualEnables[led]);
    }
}

template <typename SomeProgram, typename Visit>
void visitSequenceTokens(SomeProgram& program, const Visit& visit)
{
    visit("DEFAULT.PATTERNCONFIG.PAT_EXPOSURE", program.fixedTiming.exposure);
    visit("DEFAULT.PATTERNCONFIG.PAT_PERIOD", program.fixedTiming.period);
    visit("DEFAULT.PATTERNCONFIG.PAT_MODE", program.source);
    visit("DEFAULT.PATTERNCONFIG.PAT_REPEAT", program.repeat);
    visit(tokens::triggerMode, program.triggerMode);
    visit(tokens::patternCount, program.patternCount);
}

qint64 storedNumber(const ConfigToken& token, qint64 meant)
{
    if (token.kind == TokenKind::LedCurrent)
        return LedSettings::fullLevel - meant;
    return token.kind == TokenKind::Count ? meant - 1 : meant;
}

qint64 meantNumber(const ConfigToken& token, qint64 stored)
{
    if (token.kind == TokenKind::LedCurrent)
        return LedSettings::fullLevel - stored;
    return token.kind == TokenKind::Count ? stored + 1 : stored;
}

void putTokenValue(TokenValues& values, const QString& name, qint64 meant)
{
    const ConfigToken& token = *findToken(name);
    const qint64 stored = storedNumber(token, meant);
    if (stored < 0 || !token.accepts(stored)) {
        throw RuleError(fill(Tr::tr("%1 cannot be stored as %2: %3 would be %4, and takes %5."), token.label,
                             meant, name, stored, token.acceptedValues()));
    }
    values[name] = {static_cast<std::uint32_t>(stored)};
}

std::uint32_t fitTableValue(qint64 value, qint64 highest, const QString& what, qsizetype entry)
{
    if (value < 0 || value > highest) {
        throw RuleError(fill(Tr::tr("Entry %1 cannot be stored: its %2 is %3, and 0 to %4 fit."), entry + 1,
                             what, value, highest));
    }
    return static_cast<std::uint32_t>(value);
}

void putTables(TokenValues& values, const Program& program)
{
    // The count is stored minus one, so even a sequence from the video port has an image table.
    const std::vector<int> images = program.imageTable.empty() ? std::vector{0} : program.imageTable;
    putTokenValue(values, tokens::imageCount, std::ssize(images));
    putTokenValue(values, tokens::entryCount, std::ssize(program.entries));
    auto& imageTable = values[tokens::imageTable];
    for (const int index : images)
        imageTable.push_back(
            fitTableValue(index, mostFlashPictures - 1, Tr::tr("picture"), std::ssize(imageTable)));

    auto& table = values[tokens::patternTable];
    for (qsizetype row = 0; row < std::ssize(program.entries); ++row) {
        const TableEntry& entry = program.entries[row];
        fitTableValue(entry.patternNumber, 0x3F, Tr::tr("pattern number"), row);
        fitTableValue(entry.bitDepth, 0xF, Tr::tr("bit depth"), row);
        table.push_back(patternWord(entry));
        if (hasVariableExposure(program.triggerMode)) {
            table.push_back(
                fitTableValue(entry.timing.exposure.count(), UINT32_MAX, Tr::tr("exposure"), row));
            table.push_back(fitTableValue(entry.timing.period.count(), UINT32_MAX, Tr::tr("period"), row));
        }
    }
}

std::vector<TableEntry> entriesOfTable(const std::vector<std::uint32_t>& table, TriggerMode mode)
{
    std::vector<TableEntry> entries;
    const std::size_t step = valuesPerPattern(mode);
    for (std::size_t firstWord = 0; firstWord + step <= table.size(); firstWord += step) {
        entries.push_back(entryOfPatternWord(table[firstWord]));
        if (hasVariableExposure(mode))
            entries.back().timing = {Microseconds(table[firstWord + 1]), Microseconds(table[firstWord + 2])};
    }
    return entries;
}

QString tagOfValues(const std::vector<std::uint32_t>& values)
{
    QString tag;
    for (const std::uint32_t value : values) {
        if (value == 0)
            break;
        tag += QChar(static_cast<char16_t>(value));
    }
    return tag;
}

} // namespace

QString tagProblem(const QString& tag)
{
    if (tag.size() > longestTag)
        return fill(Tr::tr("The tag has %1 characters, and at most %2 fit."), tag.size(), longestTag);
    if (std::ranges::any_of(tag, [](QChar character) { return character < u' ' || character > u'~'; }))
        return fill(Tr::tr("The tag %1 may hold only printable ASCII characters."), quoted(tag));
    return {};
}

TokenValues tokenValuesOf(const Program& program)
{
    TokenValues values;
    const auto put = [&]<typename Value>(const QString& name, const Value& field) {
        if constexpr (std::is_same_v<Value, Microseconds>)
            putTokenValue(values, name, hasVariableExposure(program.triggerMode) ? 0 : field.count());
        else
            putTokenValue(values, name, static_cast<qint64>(field));
    };
    visitSettingTokens(program.settings, put);
    if (!program.entries.empty()) {
        visitSequenceTokens(program, put);
        putTables(values, program);
    }
    // The fields come first: a stray token in a project file must not overrule an LED level.
    for (const auto& [name, value] : program.settings.otherTokens) {
        const ConfigToken* token = findToken(name);
        if (token == nullptr)
            values[name] = {value};
        else if (!name.startsWith("DEFAULT."))
            putTokenValue(values, name, value);
    }
    if (const QString problem = tagProblem(program.settings.tag); !problem.isEmpty())
        throw RuleError(problem);
    for (const QChar character : program.settings.tag)
        values[tokens::tag].push_back(character.unicode());
    return values;
}

Program applyTokenValues(Program current, const TokenValues& values)
{
    TokenValues rest = values;
    const auto take = [&]<typename Value>(const QString& name, Value& field) {
        if (const auto given = rest.extract(name))
            field = static_cast<Value>(meantNumber(*findToken(name), given.mapped().front()));
    };
    visitSettingTokens(current.settings, take);
    visitSequenceTokens(current, take);

    if (const auto tag = rest.extract(tokens::tag))
        current.settings.tag = tagOfValues(tag.mapped());
    if (const auto table = rest.extract(tokens::imageTable))
        current.imageTable.assign(table.mapped().begin(), table.mapped().end());
    if (const auto table = rest.extract(tokens::patternTable))
        current.entries = entriesOfTable(table.mapped(), current.triggerMode);
    int images = static_cast<int>(current.imageTable.size());
    int entries = static_cast<int>(current.entries.size());
    take(tokens::imageCount, images);
    take(tokens::entryCount, entries);
    current.imageTable.resize(images);
    current.entries.resize(entries);

    for (const auto& [name, value] : rest)
        current.settings.otherTokens[name] = value.front();
    if (hasVariableExposure(current.triggerMode))
        current.fixedTiming = {};
    applyFixedTiming(current);
    return current;
}

QString describeTokenValue(const ConfigToken& token, const std::vector<std::uint32_t>& values)
{
    if (token.kind == TokenKind::Tag)
        return tagOfValues(values);
    QStringList words;
    for (const std::uint32_t value : values) {
        if (token.kind == TokenKind::LedCurrent)
            words << fill(Tr::tr("level %1 of 255 (byte %2)"), meantNumber(token, value), formatHex(value));
        else if (token.kind == TokenKind::Address || token.kind == TokenKind::PatternTable)
            words << formatHex(value);
        else if (!token.choices.isEmpty() && token.accepts(value))
            words << token.choices[value];
        else if (token.highest == 1 && token.accepts(value))
            words << (value == 1 ? Tr::tr("yes") : Tr::tr("no"));
        else
            words << toText(meantNumber(token, value));
    }
    return words.join(' ');
}

} // namespace mb::dlpc350
