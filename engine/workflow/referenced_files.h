#pragma once

#include "engine/core/progress.h"
#include "engine/project/project.h"

namespace mb {

/// Every file and folder that the project refers to, each once.
QStringList referencedFiles(const Project& project);

QStringList missingFiles(const Project& project);
/// Throws InputError if the flash image or a pattern cannot be used. The window shows the same as findings,
/// so that the user can relink it; a script should stop.
void requireReadableFiles(const Project& project);

/// Points each missing file at the one of the same name in or below `folder`, and returns how many it
/// found. Where there are several, it takes the one whose folders best match the old path's.
int relinkMissingFiles(Project& project, const QString& folder);

/// Copies the project's files into a folder beside `projectPath`, then saves the project there, referring
/// to the copies. Returns their paths. Throws InputError, before copying anything if a file is missing.
QStringList gatherProject(Project project, const QString& projectPath, const Progress& progress = {});

} // namespace mb
