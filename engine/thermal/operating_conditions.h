#pragma once

#include "engine/core/json_node.h"

#include <QDir>
#include <QJsonObject>

namespace mb {

/// Where and how the projector is used.
struct OperatingConditions {
    bool operator==(const OperatingConditions&) const = default;
};

/// Files are named relative to `folder`, where the project is saved.
QJsonObject toJson(const OperatingConditions& value, const QDir& folder);
OperatingConditions readOperatingConditions(const JsonNode& node);

} // namespace mb
