#pragma once

#include "engine/dlpc350/flash/startup.h"
#include "engine/dlpc350/flash/token_values.h"

namespace mb::dlpc350 {

/// Applies the text of a TI .ini to `current`. Throws InputError, naming `file` and the line.
StoredProgram parseIni(const QString& text, const QString& file, const Program& current);

/// The values in the form and order that TI's GUI can read.
QByteArray formatIni(const TokenValues& values);

} // namespace mb::dlpc350
