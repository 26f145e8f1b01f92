#pragma once

#include "engine/core/json_node.h"
#include "engine/sequence/sequence.h"

#include <QJsonObject>

namespace mb {

// The "sequence" and "settings" objects of a project file. Absent keys take their defaults.

QJsonObject toJson(const Sequence& sequence);
Sequence readSequence(const JsonNode& node);

QJsonObject toJson(const ControllerSettings& settings);
ControllerSettings readControllerSettings(const JsonNode& node, ControllerSettings settings);

} // namespace mb
