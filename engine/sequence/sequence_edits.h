#pragma once

#include "engine/project/project.h"
#include "engine/sequence/limits.h"

namespace mb {

// Edits of the sequence that need more than an assignment. Rows are counted from 0 and given in order.

/// Given planes stay where they were, as nearly as the slots of the new depth allow.
void setBitDepth(SequenceEntry& entry, int bitDepth);

/// As typed into the table: a period that equalled the exposure follows it.
void setExposure(Timing& timing, Microseconds exposure);

/// Sets the exposure, and lengthens the period only as far as is needed to keep it legal.
void setExposureKeepingGap(Timing& timing, Microseconds exposure, const SequenceLimits& limits);

/// Sets the source, and the trigger mode that goes with it.
void setSource(Sequence& sequence, PatternSource source);

/// Throws InputError, naming the limit, if the sequence would be too long.
void insertEntries(Sequence& sequence, int before, const std::vector<SequenceEntry>& entries);
void removeEntries(Sequence& sequence, const std::vector<int>& rows);
/// Moves the rows to stand together before the row now at `before`, and returns where the first lands.
int moveEntries(Sequence& sequence, const std::vector<int>& rows, int before);

/// A legal row for the pattern, with the LEDs and, where they allow the depth, the times of the last row.
SequenceEntry newEntry(const Project& project, const PatternChoice& pattern, int bitDepth);
/// Adds a row for each pattern of the set at the end.
void appendSetToSequence(Project& project, int setId, int bitDepth);
/// Replaces a set. Rows that played the whole set in order keep doing so; others keep their pattern if it
/// still exists, and are removed if not.
void replacePatternSet(Project& project, const PatternSet& set);
void removePatternSet(Project& project, int setId);

/// Adds dark time wherever a picture would be shown for less time than the next takes to load.
void waitForPictureLoads(Project& project);
/// Gives every row the longest exposure and period found, and ends shared exposures.
void equaliseTimings(Project& project);
/// Starts a new video frame wherever the periods would overrun one.
void splitIntoFrames(Project& project);
/// Gives the rows, or all if none are given, the shortest times that break no rule.
void makeAsFastAsLegal(Project& project, const std::vector<int>& rows = {});

} // namespace mb
