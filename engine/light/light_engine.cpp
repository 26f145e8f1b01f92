#include "engine/light/light_engine.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace mb {
namespace {

LedSet onlyThisLed(Led led)
{
    return ledsOfMask(1U << static_cast<unsigned>(led));
}

double roundedToHundredths(double value)
{
    return std::round(value * 100) / 100;
}

/// Adds the lit primaries, each for `share` of the time.
void addLitPrimaries(std::vector<ColoredLight>& lights, const PerLed<ColoredLight>& primaries, LedSet lit,
                     double share)
{
    for (const Led led : allLeds) {
        if (lit[led])
            lights.push_back({primaries[led].color, primaries[led].lumens * share});
    }
}

FigureSpecs describeLedFigures()
{
    FigureSpecs specs;
    for (const Led led : allLeds) {
        const QString key = ledKey(led);
        const QString name = colorName(onlyThisLed(led));
        specs.push_back({key + "_x", fill(Tr::tr("%1: CIE x"), name), {}, 0, 0.8});
        specs.push_back({key + "_y", fill(Tr::tr("%1: CIE y"), name), {}, 0.001, 0.9});
        specs.push_back({key + "_lumens", fill(Tr::tr("%1: light at full level"), name), "lm", 0, 1e6});
        specs.push_back({key + "_least_a", fill(Tr::tr("%1: current at level 0"), name), "A", 0, 1000});
        specs.push_back({key + "_full_a", fill(Tr::tr("%1: current at full level"), name), "A", 0, 1000});
    }
    specs.push_back({"current_limit_a", Tr::tr("Limit for LEDs lit together"), "A", 0.001, 1000});
    return specs;
}

} // namespace

LightSupport lightSupport(const Chipset& chipset)
{
    const JsonNode light = chipset.section("light");
    return {.takesLevels = light["takes"]["levels"].booleanOr(false),
            .takesEnables = light["takes"]["enables"].booleanOr(false),
            .takesPolarity = light["takes"]["polarity"].booleanOr(false),
            .canHaveWheel = light["color_wheel"].booleanOr(false),
            .remark = light["remark"].textOr({})};
}

const FigureSpecs& ledFigureSpecs()
{
    static const FigureSpecs specs = describeLedFigures();
    return specs;
}

FigureSheet ledSheet(const Project& project)
{
    static const JsonNode typical =
        JsonNode::load(":/chipsets/typical_leds.json", mebibyte, Tr::tr("a chipset description"));
    FigureSheet sheet = makeFigureSheet(ledFigureSpecs(), project.chipset().section("light")["figures"],
                                        project.chipsetId, project.light.figures);
    for (FigureSheet::Row& row : sheet.rows) {
        if (!row.described)
            row.described = readOptionalFigure(typical[row.spec.key]);
    }
    return sheet;
}

std::optional<Figure> ledAmperes(const FigureSheet& sheet, Led led, int level)
{
    const auto least = sheet.find(ledKey(led) + "_least_a");
    const auto full = sheet.find(ledKey(led) + "_full_a");
    if (!least || !full)
        return std::nullopt;
    return Figure{least->value + (full->value - least->value) * level / LedSettings::fullLevel, full->source,
                  least->estimated || full->estimated};
}

QString formatAmperes(const std::optional<Figure>& amperes)
{
    if (!amperes)
        return Tr::tr("current unknown");
    return QString::number(amperes->value, 'f', 2) + (amperes->estimated ? Tr::tr(" A (estimated)") : " A");
}

std::optional<LedSet> manualLeds(const Project& project)
{
    const LedSettings& leds = project.settings.leds;
    if (!leds.manual || !lightSupport(project.chipset()).takesEnables)
        return std::nullopt;
    return leds.manualEnables;
}

bool hasColorWheel(const Project& project)
{
    return project.light.usesWheel && lightSupport(project.chipset()).canHaveWheel;
}

std::vector<ColorSlot> colorSlots(const Project& project)
{
    std::vector<ColorSlot> parts;
    if (hasColorWheel(project)) {
        requireValidWheel(project.light.wheel);
        for (const WheelSegment& segment : project.light.wheel)
            parts.push_back({segment.color, segment.degrees});
    } else {
        requireValidCycles(project.light.cyclePercent);
        for (const Led led : allLeds)
            parts.push_back({onlyThisLed(led), project.light.cyclePercent[led]});
    }
    double sum = 0;
    for (const ColorSlot& slot : parts)
        sum += slot.share;
    for (ColorSlot& slot : parts)
        slot.share /= sum;
    return parts;
}

int colorCyclesPerFrame(const Project& project)
{
    return hasColorWheel(project) ? project.light.wheelTurnsPerFrame : 1;
}

Nanoseconds slotTime(const Project& project, const ColorSlot& slot)
{
    return std::chrono::round<Nanoseconds>(project.video.framePeriod() * slot.share /
                                           colorCyclesPerFrame(project));
}

Nanoseconds shortestBitTime(const Project& project, const ColorSlot& slot)
{
    return slotTime(project, slot) / highestValue(deepestPattern);
}

QString colorName(LedSet color)
{
    const std::array names{Tr::tr("Dark"), Tr::tr("Red"),     Tr::tr("Green"), Tr::tr("Yellow"),
                           Tr::tr("Blue"), Tr::tr("Magenta"), Tr::tr("Cyan"),  Tr::tr("White")};
    return names.at(ledMask(color));
}

QString LightOutput::summary() const
{
    if (white.lumens <= 0)
        return Tr::tr("No light: every LED is off or at level 0.");
    const QString kelvin = temperature ? fill(Tr::tr("%1 K, Duv %2"), qRound(temperature->kelvin / 10) * 10,
                                              toText(temperature->duv, 4))
                                       : Tr::tr("too far from white for a colour temperature");
    return fill(Tr::tr("%1 lm at x = %2, y = %3; %4%5."), toText(white.lumens, 1), toText(white.color.x, 4),
                toText(white.color.y, 4), kelvin, estimated ? Tr::tr(" (estimated)") : QString());
}

LightOutput lightOutput(const Project& project, const PerLed<double>& ledShares)
{
    const FigureSheet sheet = ledSheet(project);
    const bool lamp = hasColorWheel(project);
    LightOutput output;
    for (const Led led : allLeds) {
        const auto valueOf = [&](const char* ending) {
            const Figure figure = sheet.find(ledKey(led) + ending).value_or(Figure());
            output.estimated = output.estimated || figure.estimated;
            return figure.value;
        };
        const double drive = lamp ? 1 : double(project.settings.leds.levels[led]) / LedSettings::fullLevel;
        output.primaries[led] = {{valueOf("_x"), valueOf("_y")}, valueOf("_lumens") * drive * ledShares[led]};
        requireValidColor(output.primaries[led].color);
    }
    std::vector<ColoredLight> lights;
    if (const std::optional<LedSet> manual = manualLeds(project)) {
        addLitPrimaries(lights, output.primaries, *manual, 1);
    } else {
        for (const ColorSlot& slot : colorSlots(project))
            addLitPrimaries(lights, output.primaries, slot.color, slot.share);
    }
    output.white = mixLights(lights);
    if (output.white.lumens > 0)
        output.temperature = colorTemperature(output.white.color);
    return output;
}

Figure illuminationLumens(const Project& project, const Playback& playback)
{
    const LightOutput output = lightOutput(project, playback.ledShares);
    Figure lumens{output.white.lumens, Tr::tr("The model on the Light page"), output.estimated};
    if (playback.mode == DisplayMode::Video || playback.manualLeds)
        return lumens;

    const std::chrono::duration<double> pass = playback.timeline.duration;
    std::vector<ColoredLight> lights;
    for (const Step& step : playback.steps)
        addLitPrimaries(lights, output.primaries, step.leds, step.timing.exposure / pass);
    lumens.value = mixLights(lights).lumens;
    return lumens;
}

bool isAtTargetWhite(const Project& project, const LightOutput& light)
{
    const Chromaticity target = project.light.targetWhite;
    return std::hypot(light.white.color.x - target.x, light.white.color.y - target.y) < 5e-4;
}

PerLed<double> cyclesForTargetWhite(const Project& project)
{
    const Chromaticity target = project.light.targetWhite;
    const PerLed<ColoredLight> primaries = lightOutput(project).primaries;
    for (const Led led : allLeds) {
        if (primaries[led].lumens <= 0) {
            throw RuleError(
                fill(Tr::tr("The %1 LED gives no light, so the target white lies outside the gamut."),
                     ledKey(led)));
        }
    }
    const auto cycles = solveCycles(primaries, target);
    if (!cycles) {
        throw RuleError(fill(Tr::tr("The target x = %1, y = %2 lies outside the gamut of these LEDs: no duty "
                                    "cycles give it."),
                             toText(target.x, 4), toText(target.y, 4)));
    }
    const double red = roundedToHundredths(cycles->red);
    const double redAndGreen = roundedToHundredths(cycles->red + cycles->green);
    return {red, roundedToHundredths(redAndGreen - red), roundedToHundredths(100 - redAndGreen)};
}

std::vector<double> withShare(std::vector<double> shares, std::size_t index, double value, double total,
                              double least)
{
    const auto others = static_cast<double>(shares.size() - 1);
    if (shares.size() == 1)
        return {total};
    const double spare = total - least * (others + 1);
    for (double& share : shares)
        share = std::max(share - least, 0.0);
    const double before = std::accumulate(shares.begin(), shares.end(), 0.0) - shares[index];
    const double taken = std::clamp(value - least, 0.0, spare);
    // Rounding the running sum, not each share, keeps the total exact.
    double exact = 0;
    double given = 0;
    for (std::size_t slot = 0; slot < shares.size(); ++slot) {
        const double part = before > 1e-9 ? shares[slot] / before : 1 / others;
        exact += least + (slot == index ? taken : (spare - taken) * part);
        shares[slot] = roundedToHundredths(roundedToHundredths(exact) - given);
        given += shares[slot];
    }
    return shares;
}

} // namespace mb
