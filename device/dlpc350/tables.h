#pragma once

#include "device/dlpc350/commander.h"
#include "engine/core/progress.h"
#include "engine/dlpc350/program.h"

// The pattern table and the image table, through the controller's mailboxes.

namespace mb::dlpc350 {

/// Throws InputError for an entry or a picture number that the wire cannot carry.
void requireSendableTables(const Program& program);

void writePatternTable(Commander& commander, const Program& program, const Progress& progress = {});
void writeImageTable(Commander& commander, const Program& program);

std::vector<TableEntry> readPatternTable(Commander& commander, TriggerMode mode, qsizetype count,
                                         const Progress& progress = {});
std::vector<int> readImageTable(Commander& commander, TriggerMode mode, qsizetype count);

} // namespace mb::dlpc350
