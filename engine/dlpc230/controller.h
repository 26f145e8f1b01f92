#pragma once

#include "engine/controller/controller.h"

namespace mb::dlpc230 {

/// The DLPC23x-Q1: video for head-up displays and headlights.
const Controller& controller();

} // namespace mb::dlpc230
