#include "engine/light/light_model.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/core/units.h"
#include "engine/light/light_engine.h"

#include <QJsonArray>

#include <cmath>

namespace mb {
namespace {

// Lets three thirds be written with two decimals.
constexpr double shareSumTolerance = 0.015;

std::vector<WheelSegment> readWheelSegments(const JsonNode& node)
{
    std::vector<WheelSegment> wheel;
    for (const JsonNode& segment : node.items(LightModel::mostWheelSegments)) {
        const auto color = parseLeds(segment["color"].text());
        if (!color)
            segment["color"].fail(Tr::tr("expected letters out of r, g and b."));
        wheel.push_back({*color, segment["degrees"].number(0, 360)});
    }
    return wheel;
}

void requireAtNode(const JsonNode& node, const std::function<void()>& requirement)
{
    try {
        requirement();
    } catch (const InputError& error) {
        node.fail(error.message());
    }
}

} // namespace

void requireValidCycles(const PerLed<double>& percent)
{
    for (const Led led : allLeds) {
        if (percent[led] < 0)
            throw InputError(fill(Tr::tr("The %1 cycle is negative: %2 %."), ledKey(led), percent[led]));
    }
    const double sum = percent.red + percent.green + percent.blue;
    if (std::abs(sum - 100) > shareSumTolerance) {
        throw InputError(fill(Tr::tr("The colour cycles %1, %2 and %3 sum to %4 %, not to 100 %."),
                              percent.red, percent.green, percent.blue, sum));
    }
}

void requireValidWheel(const std::vector<WheelSegment>& wheel)
{
    if (wheel.empty() || wheel.size() > LightModel::mostWheelSegments)
        throw InputError(fill(Tr::tr("A colour wheel has 1 to %1 segments."), LightModel::mostWheelSegments));
    double sum = 0;
    for (const WheelSegment& segment : wheel) {
        if (segment.degrees <= 0 || ledMask(segment.color) == 0)
            throw InputError(Tr::tr("Every segment of a colour wheel needs a colour and a positive angle."));
        sum += segment.degrees;
    }
    if (std::abs(sum - 360) > shareSumTolerance)
        throw InputError(fill(Tr::tr("The segments of the colour wheel sum to %1°, not to 360°."), sum));
}

std::vector<WheelSegment> parseWheel(const QString& text)
{
    std::vector<WheelSegment> wheel;
    for (const QString& part : text.split(u',')) {
        const auto color = parseLeds(part.section(u':', 0, 0));
        const auto degrees = parseNumber(part.section(u':', 1));
        if (!color || !degrees)
            throw InputError(fill(Tr::tr("%1 is not a segment such as red:120."), quoted(part)));
        wheel.push_back({*color, *degrees});
    }
    requireValidWheel(wheel);
    return wheel;
}

QString wheelText(const std::vector<WheelSegment>& wheel)
{
    QStringList parts;
    for (const WheelSegment& segment : wheel)
        parts << ledLetters(segment.color) + u':' + toText(segment.degrees);
    return parts.join(u',');
}

void requireValidColor(Chromaticity color)
{
    if (color.x < 0 || color.y <= 0 || color.x + color.y > 1 + 1e-9) {
        throw InputError(fill(Tr::tr("x = %1, y = %2 is no colour: both are positive and sum to at most 1."),
                              toText(color.x, 4), toText(color.y, 4)));
    }
}

QJsonObject toJson(const LightModel& value, const QDir& folder)
{
    QJsonObject cycles;
    for (const Led led : allLeds)
        cycles[ledKey(led)] = value.cyclePercent[led];
    QJsonArray segments;
    for (const WheelSegment& segment : value.wheel)
        segments.append(QJsonObject{{"color", ledLetters(segment.color)}, {"degrees", segment.degrees}});
    QJsonObject json{{"cycle_percent", cycles},
                     {"gamma", value.gamma},
                     {"target_white", QJsonObject{{"x", value.targetWhite.x}, {"y", value.targetWhite.y}}},
                     {"keep_shape", value.keepsShape}};
    const LightModel usual;
    if (value.usesWheel || value.wheel != usual.wheel ||
        value.wheelTurnsPerFrame != usual.wheelTurnsPerFrame) {
        json["wheel"] = QJsonObject{
            {"used", value.usesWheel}, {"segments", segments}, {"turns_per_frame", value.wheelTurnsPerFrame}};
    }
    if (!value.picturePath.isEmpty())
        json["picture"] = folder.relativeFilePath(value.picturePath);
    if (!value.figures.empty())
        json["figures"] = userFiguresToJson(value.figures);
    return json;
}

LightModel readLightModel(const JsonNode& node)
{
    LightModel light;
    if (const JsonNode cycles = node["cycle_percent"]; cycles.exists()) {
        for (const Led led : allLeds)
            light.cyclePercent[led] = cycles[ledKey(led)].number(0, 100);
        requireAtNode(cycles, [&] { requireValidCycles(light.cyclePercent); });
    }
    light.gamma = node["gamma"].numberOr(light.gamma, LightModel::leastGamma, LightModel::mostGamma);
    if (const JsonNode white = node["target_white"]; white.exists())
        light.targetWhite = {white["x"].number(0, 1), white["y"].number(0, 1)};

    const JsonNode wheel = node["wheel"];
    light.usesWheel = wheel["used"].booleanOr(false);
    light.wheelTurnsPerFrame =
        wheel["turns_per_frame"].integerOr(light.wheelTurnsPerFrame, 1, LightModel::mostWheelTurns);
    if (const JsonNode segments = wheel["segments"]; segments.exists()) {
        light.wheel = readWheelSegments(segments);
        requireAtNode(segments, [&] { requireValidWheel(light.wheel); });
    }
    light.picturePath = node["picture"].path();
    light.keepsShape = node["keep_shape"].booleanOr(false);
    light.figures = readUserFigures(node["figures"], ledFigureSpecs());
    return light;
}

std::vector<QString*> referredFiles(LightModel& light)
{
    if (light.picturePath.isEmpty())
        return {};
    return {&light.picturePath};
}

} // namespace mb
