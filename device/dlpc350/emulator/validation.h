#pragma once

#include "device/dlpc350/commands.h"
#include "engine/sequence/program.h"

namespace mb::dlpc350 {

/// The fields of the validation byte. The controller's exact conditions are not published; docs/emulator.md
/// has ours.
CommandValues validationOf(const Program& program);

} // namespace mb::dlpc350
