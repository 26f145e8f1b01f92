#pragma once

#include "engine/project/project.h"

namespace mb {

// An export that writes more than the file it is given, or another one, has a function here. Each returns the
// existing files that the export puts at risk, so that the user can be asked first.

/// For AnimationFile: the GIF, or all numbered frames of that name.
QStringList filesReplacedByAnimation(const QString& path);

/// For a sequence table: the file, and the pictures in the folder beside it.
QStringList filesReplacedByTable(const QString& path);

/// For gatherProject(): the project file, and what else is in the folder beside it.
QStringList filesReplacedByGathering(const Project& project, const QString& projectPath);

/// For writePatterns().
QStringList filesReplacedByPatterns(const PatternSet& set, const QString& folder);

/// For extractPictures(), with the pictures' indexes and their files' ending.
QStringList filesReplacedByExtraction(const std::vector<int>& pictures, const QString& ending,
                                      bool withPlanes, const QString& folder);

} // namespace mb
