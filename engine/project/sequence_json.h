#pragma once

#include "engine/core/json_node.h"
#include "engine/project/sequence.h"

#include <QJsonObject>

namespace mb {

// The "sequence" object of a project file. Absent keys take their defaults.

QJsonObject toJson(const Sequence& sequence);
Sequence readSequence(const JsonNode& node);

} // namespace mb
