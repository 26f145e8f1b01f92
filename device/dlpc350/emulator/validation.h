#pragma once

#include "device/dlpc350/commands.h"
#include "engine/dlpc350/program.h"

namespace mb::dlpc350 {

/// The fields of the validation byte, as firmware 4.4.0 sets them. It stops at the first error.
CommandValues validationOf(const Program& program);
/// Whether the result keeps a sequence from starting.
bool hasValidationError(const CommandValues& validation);
/// The firmware also starts tables that it has not validated, or whose faults it does not look for.
/// What those show is not known.
bool hasKnownOutcome(const Program& program);

} // namespace mb::dlpc350
