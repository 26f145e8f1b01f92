#include "engine/project/rig.h"

#include "engine/project/sequence.h"

namespace mb {
namespace {

std::optional<Microseconds> rigTime(const JsonNode& node, qint64 leastUs)
{
    if (!node.exists())
        return std::nullopt;
    return Microseconds(node.longInteger(leastUs, longestPeriod.count()));
}

QJsonObject cameraToJson(const Camera& camera)
{
    QJsonObject object{{"trigger", nameOf(cameraTriggerNames, camera.trigger)},
                       {"delay_us", qint64{camera.delay.count()}},
                       {"readout_us", qint64{camera.readout.count()}},
                       {"shutter", nameOf(shutterNames, camera.shutter)},
                       {"clock_period_us", qint64{camera.clockPeriod.count()}}};
    if (camera.exposure)
        object["exposure_us"] = qint64{camera.exposure->count()};
    return object;
}

Camera readCamera(const JsonNode& node)
{
    const Camera usual;
    return {.trigger = node["trigger"].choiceOr(usual.trigger, cameraTriggerNames),
            .delay = rigTime(node["delay_us"], 0).value_or(usual.delay),
            .exposure = rigTime(node["exposure_us"], 1),
            .readout = rigTime(node["readout_us"], 0).value_or(usual.readout),
            .shutter = node["shutter"].choiceOr(usual.shutter, shutterNames),
            .clockPeriod = rigTime(node["clock_period_us"], 1).value_or(usual.clockPeriod)};
}

} // namespace

void writeRig(const Rig& rig, QJsonObject& root)
{
    if (rig.camera)
        root["camera"] = cameraToJson(*rig.camera);
    if (rig.in1Period.count() > 0 || rig.in2Period.count() > 0) {
        root["trigger_inputs"] = QJsonObject{{"in1_period_us", qint64{rig.in1Period.count()}},
                                             {"in2_period_us", qint64{rig.in2Period.count()}}};
    }
}

Rig readRig(const JsonNode& root)
{
    const JsonNode inputs = root["trigger_inputs"];
    return {.camera = root["camera"].exists() ? std::optional(readCamera(root["camera"])) : std::nullopt,
            .in1Period = rigTime(inputs["in1_period_us"], 0).value_or(Microseconds(0)),
            .in2Period = rigTime(inputs["in2_period_us"], 0).value_or(Microseconds(0))};
}

} // namespace mb
