#pragma once

#include "engine/core/json_node.h"
#include "engine/dlpc350/own_settings.h"
#include <QJsonObject>

namespace mb::dlpc350 {

// In a project file, the DLPC350's keys stand among the common ones in "settings" and "sequence".

void writeOwnSettings(const OwnSettings& own, QJsonObject& root);
OwnSettings readOwnSettings(const JsonNode& root);

} // namespace mb::dlpc350
