#pragma once

#include "engine/controller/compilation.h"
#include "engine/core/names.h"
#include "engine/project/project.h"
#include <functional>

namespace mb {

struct Difference {
    QString what;
    QString onDevice;
    QString inProject;
    bool harmless = false;    ///< it changes neither the light nor what the mirrors show
    bool needsUpload = false; ///< only a write of the flash mends it

    bool operator==(const Difference&) const = default;
};

enum class Match {
    UpToDate,
    WhereReadable, ///< nothing differs, but the device does not tell all that the project sets
    OlderSettings,
    NeedsUpload,
};

inline constexpr Names<Match, 4> matchNames{{{Match::UpToDate, "up-to-date"},
                                             {Match::WhereReadable, "matches-where-readable"},
                                             {Match::OlderSettings, "older-settings"},
                                             {Match::NeedsUpload, "needs-upload"}}};

/// A device against a project.
struct Comparison {
    std::vector<Difference> differences;
    QStringList unreadable; ///< what the project sets, and the device does not tell

    [[nodiscard]] Match match() const;
    /// The match, and what could not be compared, in sentences.
    [[nodiscard]] QString summary() const;

    bool operator==(const Comparison&) const = default;
};

/// What was read from a device, ready to be held against any project of its chipset. It causes no traffic,
/// outlives the device, and can be called on any thread.
using Holdings = std::function<Comparison(const Project&, const Compilation&)>;

/// Where the display options and flips of `held` differ from the project's.
std::vector<Difference> displayDifferences(const Project& held, const Project& project);

} // namespace mb
