#pragma once

#include "engine/core/json_node.h"
#include "engine/project/operating_conditions.h"
#include <QDir>

namespace mb {

// The "conditions" object of a project file. Absent keys take their defaults.

/// Files are named relative to `folder`, where the project is saved.
QJsonObject toJson(const OperatingConditions& conditions, const QDir& folder);
OperatingConditions readOperatingConditions(const JsonNode& node);

} // namespace mb
