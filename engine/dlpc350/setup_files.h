#pragma once

#include "engine/controller/controller_files.h"

namespace mb::dlpc350 {

/// TI's .ini files, and flash images for their start-up state.
const ControllerFiles& setupFiles();

} // namespace mb::dlpc350
