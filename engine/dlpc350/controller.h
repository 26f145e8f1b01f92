#pragma once

#include "engine/controller/controller.h"

namespace mb::dlpc350 {

/// The DLPC350: pattern sequences, video, TI's .ini files and flash images.
const Controller& controller();

} // namespace mb::dlpc350
