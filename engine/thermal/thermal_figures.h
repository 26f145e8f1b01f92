#pragma once

#include "engine/chipset/dmd_figures.h"
#include "engine/chipset/figure_sheet.h"
#include "engine/project/project.h"

namespace mb {

/// Constants and limits from the "thermal" section of the DMD's description. Throws InputError if that is
/// damaged.
FigureSheet dmdThermalSheet(const Project& project);
/// The same from the chipset's thermal.json.
FigureSheet controllerThermalSheet(const Project& project);
/// What the user has measured. It has only the rows for which this DMD can have a limit.
FigureSheet measuredSheet(const Project& project);
/// All three.
std::vector<FigureSheet> thermalSheets(const Project& project);

FigureSpecs allThermalSpecs();

/// The least that a power or a thermal resistance can be: zero, if it is unknown or only estimated.
inline double certainValue(const std::optional<Figure>& figure)
{
    return figure && !figure->estimated ? figure->value : 0;
}

} // namespace mb
