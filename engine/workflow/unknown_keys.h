#pragma once

#include "engine/core/finding.h"
#include "engine/core/json_node.h"
#include "engine/project/project.h"
#include <QJsonObject>

namespace mb {

inline constexpr const char* unknownKeyCode = "project.unknown-key";

/// A warning for each key of the file that is not among `known`, with the nearest that is. Throws InputError
/// for more than can be kept.
Findings warnOfUnknownKeys(const JsonNode& root, const AskedKeys& known);

/// Gives the project every key of the file that was not `read`. One inside an entry, a pattern set or a row
/// of the usage profile goes to that, so that it moves with it.
void keepUnknownKeys(const JsonNode& root, const AskedKeys& read, Project& project);
/// The project's file with those keys back in their places.
QJsonObject withUnknownKeys(const QJsonObject& root, const Project& project);

} // namespace mb
