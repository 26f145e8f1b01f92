#pragma once

#include "engine/sequence/program.h"

namespace mb::dlpc350 {

/// A still picture in video mode, as the preview takes it: its three colours in turn, 60 times a second.
Program stillPictureProgram(const ControllerSettings& settings, const Picture& picture);

} // namespace mb::dlpc350
