#include "engine/light/light_model.h"

namespace mb {

QJsonObject toJson(const LightModel& /*value*/, const QDir& /*folder*/)
{
    return {};
}

LightModel readLightModel(const JsonNode& /*node*/)
{
    return {};
}

} // namespace mb
