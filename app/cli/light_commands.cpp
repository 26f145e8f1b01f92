#include "app/cli/commands.h"
#include "app/cli/light_options.h"
#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/light/light_rules.h"
#include "engine/workflow/registry.h"

#include <QFileInfo>

#include "engine/light/light_engine.h"
#include "engine/timing/timing_rules.h"
#include <cmath>

namespace mb::cli {
namespace {

PerLed<double> numberForEachLed(const Arguments& arguments, const QString& name)
{
    const QString text = arguments.text(name);
    const QStringList parts = text.split(text.contains(u';') ? u';' : u',');
    PerLed<double> values;
    for (const Led led : allLeds) {
        const auto value = parseNumber(parts.value(static_cast<int>(led)).remove(u'%'));
        if (!value || parts.size() != 3)
            throw InputError(name, fill(Tr::tr("%1 is not three numbers: red,green,blue."), quoted(text)));
        values[led] = *value;
    }
    return values;
}

void applyLedOptions(const Arguments& arguments, Project& project)
{
    LedSettings& leds = project.settings.leds;
    if (arguments.has("--levels")) {
        const PerLed<double> levels = numberForEachLed(arguments, "--levels");
        for (const Led led : allLeds) {
            if (levels[led] < 0 || levels[led] > LedSettings::fullLevel ||
                levels[led] != std::floor(levels[led]))
                throw InputError("--levels",
                                 fill(Tr::tr("%1 is not a whole number from 0 to 255."), levels[led]));
            leds.levels[led] = static_cast<int>(levels[led]);
        }
    }
    const LightSupport support = lightSupport(project.chipset());
    if ((arguments.has("--manual") && !support.takesEnables) ||
        (arguments.has("--polarity") && !support.takesPolarity))
        throw InputError(
            fill(Tr::tr("--manual and --polarity do not apply to the %1."), project.chipset().name));
    if (arguments.has("--manual")) {
        const QString text = arguments.text("--manual");
        const auto lit = parseLeds(text);
        leds.manual = text.toLower() != "no";
        if (leds.manual && !lit)
            throw InputError("--manual",
                             fill(Tr::tr("%1 names no LEDs. Give r, g, b, none or no."), quoted(text)));
        leds.manualEnables = lit.value_or(LedSet());
    }
    if (arguments.has("--polarity"))
        leds.pwmInverted = arguments.text("--polarity") == "inverted";
}

void describeLeds(const Project& project, Outcome& outcome)
{
    const FigureSheet sheet = ledSheet(project);
    QJsonObject leds;
    for (const Led led : allLeds) {
        const int level = project.settings.leds.levels[led];
        const auto amperes = ledAmperes(sheet, led, level);
        leds[ledKey(led)] = QJsonObject{{"level", level},
                                        {"amperes", amperes ? QJsonValue(amperes->value) : QJsonValue()},
                                        {"estimated", amperes && amperes->estimated}};
        outcome.text += fill(Tr::tr("%1 LED: level %2, %3\n"), ledKey(led), level, formatAmperes(amperes));
    }
    outcome.json["leds"] = leds;
}

void describeColorSlots(const Project& project, Outcome& outcome)
{
    QJsonArray list;
    for (const ColorSlot& slot : colorSlots(project)) {
        const double slotUs = double(slotTime(project, slot).count()) / 1000;
        const double bitUs = double(shortestBitTime(project, slot).count()) / 1000;
        list.append(QJsonObject{{"color", ledLetters(slot.color)},
                                {"percent", std::round(slot.share * 1e6) / 1e4},
                                {"slot_us", slotUs},
                                {"shortest_bit_us", bitUs}});
        outcome.text += fill(Tr::tr("%1 slot: %2 %, %3 µs, shortest bit %4 µs\n"), colorName(slot.color),
                             toText(100 * slot.share, 2), toText(slotUs, 0), toText(bitUs, 1));
    }
    outcome.json["slots"] = list;
}

/// The de-gammaed planes in the order shown, as PNG files named after colour and length.
int writeVideoPlanes(const Project& project, const QString& folder)
{
    const Playback frame = playbackInVideoMode(project);
    makeFolder(folder);
    const auto planes = static_cast<int>(frame.steps.size());
    for (int index = 0; index < planes; ++index) {
        const Step& step = frame.steps[index];
        const QString name =
            fill("%1-%2-bit%3-%4us.png", toText(index + 1).rightJustified(3, u'0'), ledLetters(step.leds),
                 step.planes->first % deepestPattern, step.timing.exposure.count());
        writeImageFile(QDir(folder).filePath(name), frame.levelsOf(index));
    }
    return planes;
}

Outcome runLight(const Arguments& arguments)
{
    Project project = setupWithDmd(arguments, "SETUP").project;
    if (!arguments.has("SETUP"))
        project.settings.displayMode = DisplayMode::Video;
    applyVideoModelOptions(arguments, project);
    applyLedOptions(arguments, project);
    for (const QString& assignment : arguments.list("--set"))
        enterAssignment(project.light.figures, {ledSheet(project)}, assignment);
    if (arguments.has("--picture")) {
        imageFileSize(arguments.text("--picture"));
        project.light.picturePath = QFileInfo(arguments.text("--picture")).absoluteFilePath();
    }
    if (arguments.has("--white")) {
        if (arguments.has("--cycle") || hasColorWheel(project))
            throw InputError("--white",
                             Tr::tr("it solves the LEDs' cycles, so it excludes --cycle and a wheel."));
        project.light.targetWhite = parseWhite(arguments.text("--white"));
        project.light.cyclePercent = cyclesForTargetWhite(project);
    }

    const Playback playback = compile(project).playback;
    const LightOutput light = lightOutput(project, playback.ledShares);
    Outcome outcome{
        .json = {{"lumens", light.white.lumens},
                 {"white_x", light.white.color.x},
                 {"white_y", light.white.color.y},
                 {"cct_k", light.temperature ? QJsonValue(qRound(light.temperature->kelvin)) : QJsonValue()},
                 {"estimated", light.estimated},
                 {"figures", toJson(ledSheet(project))}}};
    if (!hasColorWheel(project))
        describeLeds(project, outcome);
    describeColorSlots(project, outcome);
    outcome.text +=
        Tr::tr("White: ") + light.summary() + u'\n' + lightSupport(project.chipset()).remark + u'\n';
    if (arguments.has("--planes")) {
        const int planes = writeVideoPlanes(project, arguments.text("--planes"));
        outcome.json["planes"] = planes;
        outcome.text += fill(Tr::tr("Wrote %1 planes to %2\n"), planes, arguments.text("--planes"));
    }
    saveIfAsked(arguments, project, outcome);
    return outcome.report(checkLight(project, playback));
}

} // namespace

Parameter dmdOption()
{
    return option("--dmd", "D", Tr::tr("The DMD, such as dlp4500; without it, the setup's or else dlp4500"));
}

Setup setupWithDmd(const Arguments& arguments, const QString& name)
{
    const bool given = !name.isEmpty() && arguments.has(name);
    Setup setup = given ? arguments.setup(name) : Setup();
    if (!arguments.has("--dmd"))
        return setup;
    const Dmd& dmd = findDmd(arguments.text("--dmd"));
    Project& project = setup.project;
    if (given && dmd.chipset != project.chipsetId)
        throw InputError(
            "--dmd", fill(Tr::tr("the setup's %1 does not drive the %2."), project.chipset().name, dmd.name));
    project.dmdId = dmd.id;
    project.chipsetId = dmd.chipset;
    if (!given)
        project.video = defaultVideoSetup(project.chipset(), dmd);
    return setup;
}

std::vector<Parameter> videoModelOptions()
{
    return {option("--cycle", "R,G,B", Tr::tr("Each colour's percent of a video frame; they sum to 100")),
            option("--wheel", "SEGMENTS", Tr::tr("A colour wheel in degrees, such as r:110,g:120,w:60,b:70")),
            option("--gamma", "G", Tr::tr("The exponent from video levels to light; 1 is linear")),
            flag("--keep-shape", Tr::tr("Add black bars to a video picture instead of stretching it"))};
}

void applyVideoModelOptions(const Arguments& arguments, Project& project)
{
    LightModel& light = project.light;
    if (arguments.has("--cycle") && arguments.has("--wheel"))
        throw InputError(Tr::tr("Give --cycle for LEDs or --wheel for a colour wheel, not both."));
    if (arguments.has("--cycle")) {
        light.cyclePercent = numberForEachLed(arguments, "--cycle");
        light.usesWheel = false;
        try {
            requireValidCycles(light.cyclePercent);
        } catch (const InputError& error) {
            throw InputError("--cycle", error.message());
        }
    }
    if (arguments.has("--wheel")) {
        if (!lightSupport(project.chipset()).canHaveWheel)
            throw InputError("--wheel",
                             fill(Tr::tr("the %1 drives no colour wheel."), project.chipset().name));
        light.wheel = parseWheel(arguments.text("--wheel"));
        light.usesWheel = true;
    }
    if (arguments.has("--gamma"))
        light.gamma = arguments.number("--gamma", LightModel::leastGamma, LightModel::mostGamma);
    light.keepsShape = light.keepsShape || arguments.has("--keep-shape");
}

Parameter figureOption()
{
    Parameter set = option("--set", "KEY=VALUE", Tr::tr("Enter or replace a figure; --json lists the keys"));
    set.takes = Takes::Many;
    return set;
}

Parameter saveOption()
{
    return option("--save", "OUT", Tr::tr("Write the setup with these changes; a .mbench keeps them all"));
}

void saveIfAsked(const Arguments& arguments, const Project& project, Outcome& outcome)
{
    if (!arguments.has("--save"))
        return;
    outcome.text += toText(saveSetup(project, arguments.text("--save")));
    outcome.text += fill(Tr::tr("Wrote %1\n"), arguments.text("--save"));
    outcome.json["saved"] = arguments.text("--save");
}

std::vector<Parameter> joinedParameters(std::vector<Parameter> first, const std::vector<Parameter>& second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Commands lightCommands()
{
    Parameter setup = setupParameter();
    setup.required = false;
    return {{"light", Tr::tr("LED currents, colour slots, white point and lumens"),
             joinedParameters(
                 {setup, flashParameter(), dmdOption(),
                  option("--levels", "R,G,B", Tr::tr("LED brightness, from 0 (least current) to 255")),
                  option("--manual", "LEDS",
                         Tr::tr("Keep these LEDs on (such as rg, or none); no hands them back")),
                  option("--polarity", "P", Tr::tr("The LED PWM polarity"), {"normal", "inverted"}),
                  option("--white", "WHITE",
                         Tr::tr("Solve the cycles for D65, a temperature such as 5000K, or x,y")),
                  option("--picture", "FILE", Tr::tr("The picture shown in video mode")),
                  option("--planes", "DIR", Tr::tr("Write the bit planes of one video frame")),
                  figureOption(), saveOption()},
                 videoModelOptions()),
             runLight}};
}

} // namespace mb::cli
