#pragma once

#include "engine/thermal/duty_map.h"

#include <memory>

namespace mb {

/// The long-term landed duty of a project's mirrors.
struct LandedDuty {
    std::shared_ptr<const DutyMap> map; ///< null if it cannot be known
    DutyStatistics statistics;
    QString whyUnknown;
    QStringList assumptions;
    /// The built-in test picture stands in for content that the user has not named.
    bool estimated = false;

    /// The worst mirror's percent of time landed on.
    [[nodiscard]] std::optional<Figure> worst() const;
};

/// The project's own sequence or video picture, without the usage profile. Throws InputError.
DutyMap designDuty(const Project& project, const Program& program, const Progress& progress = {});

/// The design or, with a usage profile, the mean of its rows weighted by their hours. Parked mirrors are
/// landed neither way, so that time does not count. Content that cannot be read leaves the map null.
LandedDuty landedDuty(const Project& project, const Program& program, const Progress& progress = {});

/// Whether landedDuty() would give the same for both, given the same program and unchanged files.
bool sameDutyInputs(const Project& left, const Project& right);

/// The hours of the usage profile in which the mirrors are landed.
double landedHours(const std::vector<Use>& usage);
QString useKindTitle(UseKind kind);

} // namespace mb
