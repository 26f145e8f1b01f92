#pragma once

#include "engine/thermal/array_heat.h"

namespace mb {

enum class Standing { NotMeasured, LimitUnknown, Within, ShortTermOnly, Outside };

inline constexpr Names<Standing, 5> standingNames{{{Standing::NotMeasured, "not-measured"},
                                                   {Standing::LimitUnknown, "limit-unknown"},
                                                   {Standing::Within, "within"},
                                                   {Standing::ShortTermOnly, "short-term"},
                                                   {Standing::Outside, "outside"}}};

/// One of the datasheets' environmental limits, and how the project stands to it.
struct EnvironmentCheck {
    QString key;   ///< "dew-point"
    QString field; ///< the key of the measured figure, or the name of the control, that it rests on
    QString title;
    std::optional<double> value;
    QString unit;
    QString allowed; ///< "10 to 90 °C"; empty if unknown
    Standing standing = Standing::NotMeasured;
    bool estimated = false; ///< the value or the limit
    QString source;
    /// Where the value is estimated or unknown: what it is at the least, since heat only adds.
    std::optional<double> leastValue;
    bool isCertainlyOutside = false; ///< no estimate could save it

    [[nodiscard]] QString valueText() const;
    [[nodiscard]] QString standingText() const;
};

/// Every limit of the DMD and its controller, other than the derated one.
std::vector<EnvironmentCheck> checkEnvironment(const Project& project, const std::optional<ArrayHeat>& heat);

} // namespace mb
