#pragma once

#include "engine/project/project.h"

#include <QVariant>

namespace mb {

enum class EntryColumn {
    Pattern,
    Planes,
    BitDepth,
    Leds,
    Exposure,
    Period,
    Trigger,
    Invert,
    BlackFill,
    Share
};
inline constexpr int entryColumnCount = 10;

using EntryChange = std::function<void(SequenceEntry&)>;

struct EntryColumnTitle {
    QString key; ///< as findings name the column
    QString title;
    QString help;
};

EntryColumnTitle titleOf(EntryColumn column);
std::optional<EntryColumn> entryColumnNamed(const QString& key);

/// The flag behind a column of check boxes; null for the others.
bool SequenceEntry::*flagOf(EntryColumn column);
/// Also null where this row has no such box: solid white is a pattern, not an inverted one.
bool SequenceEntry::*flagOf(EntryColumn column, const SequenceEntry& entry);

QString triggerTitle(Trigger trigger);

/// One line of a cell's drop-down list.
struct EntryOption {
    QString text;
    EntryChange apply;
    bool isCurrent = false;
};

/// Empty for a column that is typed into.
std::vector<EntryOption> optionsFor(const Project& project, const SequenceEntry& entry, EntryColumn column);

/// What typing `text` into the column does; nothing if it cannot be read.
EntryChange typedChange(EntryColumn column, const QString& text);

} // namespace mb
