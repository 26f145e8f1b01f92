#pragma once

#include "engine/controller/compilation.h"
#include "engine/project/project.h"
#include <QJsonObject>

namespace mb {

/// A rule, and all the entries that break it.
struct EntryFaults {
    /// Worded for the first of them; its field names the column, and its fix mends them all.
    Finding finding;
    std::vector<int> entries;
};

/// A program's tables in the controller's own terms, for people and for scripts.
struct TableListing {
    QString mode; ///< a few words: "trigger mode 1"
    QString text; ///< a line for each entry, below headings
    QJsonObject json;
};

/// What a controller that plays pattern sequences adds. Rows are counted from 0 and given in order.
class Sequencing {
public:
    virtual ~Sequencing() = default;

    /// Those of Controller::check's rules that are about single entries.
    [[nodiscard]] virtual std::vector<EntryFaults> checkEntries(const Project& project,
                                                                const Program& program) const = 0;
    [[nodiscard]] virtual TableListing listTables(const Program& program) const = 0;

    /// Sets the source, and what must go with it.
    virtual void setSource(Project& project, PatternSource source) const = 0;
    /// By the controller's own number. Throws InputError for one that it lacks.
    virtual void setTriggerMode(Project& project, int mode) const = 0;
    /// After a change of times, adds what the controller then needs: equal times, more frames, time to load.
    virtual void makePlayable(Project& project) const = 0;
    /// Gives the rows, or all if none are given, the shortest times that break no rule.
    virtual void makeAsFastAsLegal(Project& project, const std::vector<int>& rows) const = 0;
};

} // namespace mb
