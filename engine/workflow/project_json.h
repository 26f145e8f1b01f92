#pragma once

#include "engine/project/setup.h"

namespace mb {

inline constexpr int projectFormatVersion = 1;

/// The text of a .mbench file that is to be saved in `folder`.
QByteArray projectText(const Project& project, const QDir& folder);

/// Reads no other file: the flash pictures are left for the caller. The findings are about unknown keys.
/// Throws InputError.
Setup readProject(const JsonNode& root);

} // namespace mb
