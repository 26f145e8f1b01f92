#pragma once

#include "engine/project/project.h"

namespace mb::dlpc350 {

// Edits of the sequence that depend on how the DLPC350 plays it.

/// Sets the source, and the trigger mode that goes with it.
void setSource(Project& project, PatternSource source);
/// Adds dark time wherever a picture would be shown for less time than the next takes to load.
void waitForPictureLoads(Project& project);
/// Gives every row the longest exposure and period found, and ends shared exposures.
void equaliseTimings(Project& project);
/// Starts a new video frame wherever the periods would overrun one.
void splitIntoFrames(Project& project);
/// Those of the three edits above that the source and the trigger mode call for.
void makePlayable(Project& project);
/// Gives the rows, or all if none are given, the shortest times that break no rule.
void makeAsFastAsLegal(Project& project, const std::vector<int>& rows = {});

} // namespace mb::dlpc350
