#pragma once

#include "app/cli/command.h"

namespace mb::cli {

/// `parameters`, and after them the options that describe a camera.
std::vector<Parameter> withCameraOptions(std::vector<Parameter> parameters);
/// The same, with --in1-clock and --in2-clock.
std::vector<Parameter> withRigOptions(std::vector<Parameter> parameters);

bool hasCameraOptions(const Arguments& arguments);
/// --camera-readout describes a new camera; without it, the other options change the project's own.
void applyCameraOptions(const Arguments& arguments, Project& project);
void applyRigOptions(const Arguments& arguments, Project& project);

/// Throws InputError, naming the option, for anything but a time from `least` to `most`.
Microseconds timeOption(const QString& option, const QString& text, Microseconds least = {},
                        Microseconds most = std::chrono::hours(24));

} // namespace mb::cli
