#pragma once

#include "device/dlpc350/upload/flash_parts.h"
#include "engine/core/json_node.h"

// The two formats in which flash parts are described. docs/hardware.md has both.

namespace mb::dlpc350 {

/// One part, or {"parts": […]}. Throws InputError.
std::vector<FlashPart> readFlashParts(const JsonNode& root);

/// A *.json file, or else a list as TI's tools have it, where a faulty line costs only its own part.
/// Throws InputError.
FlashPartList loadFlashParts(const QString& path);

} // namespace mb::dlpc350
