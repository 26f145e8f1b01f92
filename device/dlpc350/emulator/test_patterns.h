#pragma once

#include "engine/sequence/program.h"

namespace mb::dlpc350 {

/// The controller's test pattern of that code. The widths of its lines, squares and steps are our own.
Picture testPatternPicture(int code, QRgb foreground, QRgb background, QSize size);

/// A still picture in video mode, as the preview takes it: its three colours in turn, 60 times a second.
Program stillPictureProgram(const ControllerSettings& settings, const Picture& picture);

} // namespace mb::dlpc350
