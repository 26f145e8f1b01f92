#pragma once

#include "engine/project/project.h"

namespace mb {

inline constexpr int projectFormatVersion = 1;

/// The text of a .mbench file that is to be saved in `folder`.
QByteArray projectText(const Project& project, const QDir& folder);

/// Reads no other file: the flash pictures are left for the caller. Throws InputError.
Project readProject(const JsonNode& root);

} // namespace mb
