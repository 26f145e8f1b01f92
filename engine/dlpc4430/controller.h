#pragma once

#include "engine/controller/controller.h"

namespace mb::dlpc4430 {

/// The DLPC4430: video in the light of LEDs or a colour wheel.
const Controller& controller();

} // namespace mb::dlpc4430
