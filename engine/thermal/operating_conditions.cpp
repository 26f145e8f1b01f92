#include "engine/thermal/operating_conditions.h"

namespace mb {

QJsonObject toJson(const OperatingConditions& /*value*/, const QDir& /*folder*/)
{
    return {};
}

OperatingConditions readOperatingConditions(const JsonNode& /*node*/)
{
    return {};
}

} // namespace mb
