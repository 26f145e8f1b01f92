#pragma once

#include "engine/controller/controller.h"

namespace mb {

/// To add a family of controllers, add it to the list in registry.cpp.
const Controller& controllerOf(const Chipset& chipset);
/// Throws InputError for a chipset that plays no pattern sequences.
const Sequencing& sequencingOf(const Chipset& chipset);
/// The files of every controller that has some of its own.
std::vector<const ControllerFiles*> allControllerFiles();

/// By the project's own controller; see Controller::compile.
Compilation compile(const Project& project, const Progress& progress = {});
bool compilesQuickly(const Project& project);
/// What the project would play in video mode, with a picture that it names in place of any still. It has a
/// VideoFrame. Throws InputError.
Playback playbackInVideoMode(Project project);

} // namespace mb
