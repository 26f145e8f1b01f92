#pragma once

#include "engine/thermal/duty_map.h"

#include "engine/project/project.h"
#include <memory>

namespace mb {

/// The long-term landed duty of a project's mirrors.
struct LandedDuty {
    std::shared_ptr<const DutyMap> map; ///< null if it cannot be known
    DutyStatistics statistics;
    QString whyUnknown;
    QStringList assumptions;
    /// A built-in picture stands in for content that the user has not named.
    bool estimated = false;

    /// `map` is that of the project's usage profile, and `design` what the project itself plays.
    static LandedDuty of(DutyMap map, const Project& project, const Playback& design);

    /// The worst mirror's percent of time landed on.
    [[nodiscard]] std::optional<Figure> worst() const;
};

/// The hours of the usage profile in which the mirrors are landed.
double landedHours(const std::vector<Use>& usage);
QString useKindTitle(UseKind kind);

} // namespace mb
