#include "engine/thermal/array_heat.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/light/light_engine.h"
#include "engine/thermal/thermal_figures.h"

#include <algorithm>

namespace mb {

std::optional<double> ArrayHeat::mostLight(double limitC) const
{
    const double spareW = (limitC - ceramicC) / resistance - electricalW;
    return spareW < 0 ? std::nullopt : std::optional(spareW / heatPerLight);
}

QString ArrayHeat::formula() const
{
    const QString factor = toText(heatPerLight, 6) + (lightUnit == "W" ? QString() : " W/" + lightUnit);
    return fill("Q = %1 W + %2 × %3 %4 = %5 W\n", electricalW, factor, toText(light, 2), lightUnit,
                arrayW()) +
           fill("T = %1 °C + %2 W × %3 °C/W = %4 °C", ceramicC, arrayW(), resistance,
                QString::number(arrayC(), 'f', 1));
}

std::vector<LightGiven> waysToGiveLight(const Project& project)
{
    if (dmdThermalSheet(project).row("watts_per_lumen") == nullptr)
        return {LightGiven::IncidentWatts};
    return {LightGiven::ScreenLumens, LightGiven::IncidentWatts, LightGiven::LightModel};
}

LightGiven lightGiven(const Project& project)
{
    const FigureSheet sheet = dmdThermalSheet(project);
    if (sheet.row("watts_per_lumen") == nullptr)
        return LightGiven::IncidentWatts;
    const bool onlyWattsWork = !sheet.find("watts_per_lumen") && sheet.find("absorption");
    return project.conditions.lightGiven.value_or(onlyWattsWork ? LightGiven::IncidentWatts
                                                                : LightGiven::ScreenLumens);
}

FigureSpecs missingHeatFigures(const Project& project)
{
    const FigureSheet sheet = dmdThermalSheet(project);
    const bool watts = lightGiven(project) == LightGiven::IncidentWatts;
    FigureSpecs missing;
    for (const char* key : {"resistance", "electrical_w", watts ? "absorption" : "watts_per_lumen"}) {
        const FigureSheet::Row* row = sheet.row(key);

        if (row == nullptr)
            project.dmd().description["thermal"][key].fail(
                Tr::tr("the light is given in a way that needs this figure."));
        if (!row->figure())
            missing.push_back(row->spec);
    }
    return missing;
}

std::optional<ArrayHeat> arrayHeat(const Project& project, const Playback& playback)
{
    if (!missingHeatFigures(project).empty())
        return std::nullopt;
    const FigureSheet sheet = dmdThermalSheet(project);
    const OperatingConditions& conditions = project.conditions;
    ArrayHeat heat{.ceramicC = conditions.ceramicC, .light = conditions.screenLumens, .lightUnit = "lm"};
    int estimates = 0;
    const auto valueNotingEstimate = [&](const std::optional<Figure>& figure) {
        estimates += figure && figure->estimated ? 1 : 0;
        return figure ? figure->value : 0;
    };
    heat.resistance = valueNotingEstimate(sheet.find("resistance"));
    heat.electricalW = valueNotingEstimate(sheet.find("electrical_w"));

    const int estimatesBeforeLight = estimates;
    const LightGiven given = lightGiven(project);
    const auto constant = sheet.find(given == LightGiven::IncidentWatts ? "absorption" : "watts_per_lumen");
    heat.heatPerLight = valueNotingEstimate(constant);
    heat.source = constant.value_or(Figure()).source;
    if (given == LightGiven::IncidentWatts) {
        heat.light = conditions.incidentWatts;
        heat.lightUnit = "W";
        heat.heatPerLight -= valueNotingEstimate(sheet.find("absorption_drop")) *
                             valueNotingEstimate(sheet.find("on_array_percent"));
    } else if (given == LightGiven::LightModel) {
        heat.light = valueNotingEstimate(illuminationLumens(project, playback));
    }
    const double certainLightW = estimates == estimatesBeforeLight ? heat.heatPerLight * heat.light : 0;
    heat.certainRiseC =
        certainValue(sheet.find("resistance")) * (certainValue(sheet.find("electrical_w")) + certainLightW);
    heat.estimated = estimates > 0;
    if (heat.light < 0)
        throw InputError(fill(Tr::tr("The light cannot be negative: %1 %2."), heat.light, heat.lightUnit));
    if (heat.heatPerLight <= 0)
        throw InputError(Tr::tr("With these figures the absorption is not positive."));
    return heat;
}

} // namespace mb
