#pragma once

#include "engine/core/json_node.h"

#include <QDir>
#include <QJsonObject>

namespace mb {

/// The light engine as the user describes it.
struct LightModel {
    bool operator==(const LightModel&) const = default;
};

/// Files are named relative to `folder`, where the project is saved.
QJsonObject toJson(const LightModel& value, const QDir& folder);
LightModel readLightModel(const JsonNode& node);

} // namespace mb
