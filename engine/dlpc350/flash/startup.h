#pragma once

#include "engine/core/finding.h"
#include "engine/dlpc350/program.h"

namespace mb::dlpc350 {

/// A program as a file gives it, with what was doubtful about the file.
struct StoredProgram {
    Program program;
    Findings findings;
};

/// The start-up state and the pictures of the flash image at `path`.
/// Throws InputError, also for an image with a damaged picture.
StoredProgram readStartupProgram(const QString& path);

/// Applies a TI .ini to `current`, whose values stay where the file has no token. Throws InputError.
StoredProgram readIniFile(const QString& path, const Program& current);

/// Throws RuleError if a value does not fit its token.
QByteArray iniText(const Program& program);

} // namespace mb::dlpc350
