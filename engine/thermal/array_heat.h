#pragma once

#include "engine/chipset/figure_sheet.h"
#include "engine/playback/playback.h"
#include "engine/project/project.h"

namespace mb {

/// The datasheets' calculation: array = ceramic + resistance × (electrical power + absorbed light).
struct ArrayHeat {
    double ceramicC = 0;
    double light = 0;
    QString lightUnit;       ///< "lm" or "W"
    double heatPerLight = 0; ///< watts absorbed for each lumen or incident watt
    double electricalW = 0;
    double resistance = 0; ///< °C/W
    bool estimated = false;
    QString source;
    /// The part of the rise above the ceramic that is left if every estimated figure is taken as zero.
    double certainRiseC = 0;

    [[nodiscard]] double arrayW() const { return electricalW + heatPerLight * light; }
    [[nodiscard]] double arrayC() const { return ceramicC + resistance * arrayW(); }
    /// The most light that keeps the array at `limitC`; nothing if it is hotter than that in the dark.
    [[nodiscard]] std::optional<double> mostLight(double limitC) const;
    [[nodiscard]] double hottestCeramicC(double limitC) const { return limitC - resistance * arrayW(); }
    /// The two steps with their numbers, a line each.
    [[nodiscard]] QString formula() const;
};

/// The ways in which the light on this DMD can be stated.
std::vector<LightGiven> waysToGiveLight(const Project& project);
/// The user's choice where the DMD allows it, or else the way that it has a constant for.
LightGiven lightGiven(const Project& project);
/// The figures that the user must enter before the array's temperature can be computed.
FigureSpecs missingHeatFigures(const Project& project);
/// Nothing while figures are missing. Throws InputError for negative light.
std::optional<ArrayHeat> arrayHeat(const Project& project, const Playback& playback);

} // namespace mb
