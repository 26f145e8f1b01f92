#pragma once

#include "engine/core/csv.h"
#include "engine/core/finding.h"
#include "engine/project/project.h"

namespace mb {

struct SequenceRows {
    std::vector<SequenceEntry> entries;
    Findings findings;
};

/// Reads the rows of a sequence table, and adds the picture files that they name to `project`. Relative
/// names start from `folder`; `name` is for messages. Throws InputError.
SequenceRows readSequenceRows(Project& project, const QString& text, const QString& name, const QDir& folder,
                              CsvTable::Header header);

/// Rows for the clipboard, tab-separated and under their headings. Pasted back, they name the same patterns.
QString sequenceClipboardText(const Project& project, const std::vector<int>& rows);

/// Writes the table. Patterns that are in no file yet go as PNG pictures into a folder beside it.
Findings writeSequenceCsv(const Project& project, const QString& path);

} // namespace mb
