#pragma once

#include "engine/controller/controller.h"

namespace mb::dlpc34xx {

/// The DLPC3439: video with CAIC and LABB.
const Controller& controller();

} // namespace mb::dlpc34xx
