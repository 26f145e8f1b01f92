#include "engine/workflow/light_json.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/light/light_engine.h"
#include <QJsonArray>

namespace mb {
namespace {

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

QJsonObject toJson(const LightModel& light, const QDir& folder)
{
    QJsonObject cycles;
    for (const Led led : allLeds)
        cycles[ledKey(led)] = light.cyclePercent[led];
    QJsonArray segments;
    for (const WheelSegment& segment : light.wheel)
        segments.append(QJsonObject{{"color", ledLetters(segment.color)}, {"degrees", segment.degrees}});
    QJsonObject json{{"cycle_percent", cycles},
                     {"gamma", light.gamma},
                     {"target_white", QJsonObject{{"x", light.targetWhite.x}, {"y", light.targetWhite.y}}},
                     {"keep_shape", light.keepsShape}};
    const LightModel usual;
    if (light.usesWheel || light.wheel != usual.wheel ||
        light.wheelTurnsPerFrame != usual.wheelTurnsPerFrame) {
        json["wheel"] = QJsonObject{
            {"used", light.usesWheel}, {"segments", segments}, {"turns_per_frame", light.wheelTurnsPerFrame}};
    }
    if (!light.picturePath.isEmpty())
        json["picture"] = folder.relativeFilePath(light.picturePath);
    if (!light.figures.empty())
        json["figures"] = userFiguresToJson(light.figures);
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

} // namespace mb
