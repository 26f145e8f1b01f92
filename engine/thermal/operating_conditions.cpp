#include "engine/thermal/operating_conditions.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/thermal/derating.h"
#include "engine/thermal/thermal_figures.h"

#include <QJsonArray>

namespace mb {
namespace {

std::vector<CurvePoint> readSavedCurve(const JsonNode& node)
{
    std::vector<CurvePoint> points;
    for (const JsonNode& point : node.items(OperatingConditions::mostCurvePoints)) {
        points.push_back(
            {point["duty_percent"].number(0, 100),
             point["limit_c"].number(OperatingConditions::coldestC, OperatingConditions::hottestC)});
    }
    try {
        return foldedCurve(points);
    } catch (const InputError& error) {
        node.fail(error.message());
    }
}

Use readSavedUse(const JsonNode& node)
{
    Use use{node["kind"].choice(useKindNames), node["hours"].number(0, OperatingConditions::mostHours)};
    if (needsPath(use.kind)) {
        use.path = node["path"].path();
        if (use.path.isEmpty())
            node["path"].fail(Tr::tr("this kind of use needs a file."));
    }
    return use;
}

} // namespace

QJsonObject toJson(const OperatingConditions& value, const QDir& folder)
{
    QJsonObject json{{"ceramic_c", value.ceramicC},
                     {"screen_lumens", value.screenLumens},
                     {"incident_watts", value.incidentWatts},
                     {"dark_time", nameOf(darkTimeNames, value.darkTime)}};
    if (value.lightGiven)
        json["light_given"] = nameOf(lightGivenNames, *value.lightGiven);
    QJsonArray usage;
    for (const Use& use : value.usage) {
        QJsonObject row{{"kind", nameOf(useKindNames, use.kind)}, {"hours", use.hours}};
        if (needsPath(use.kind))
            row["path"] = folder.relativeFilePath(use.path);
        usage.append(row);
    }
    if (!usage.isEmpty())
        json["usage"] = usage;
    QJsonObject curves;
    for (const auto& [dmd, points] : value.curves)
        curves[dmd] = curveToJson(points);
    if (!curves.isEmpty())
        json["derating_curves"] = curves;
    if (!value.figures.empty())
        json["figures"] = userFiguresToJson(value.figures);
    return json;
}

OperatingConditions readOperatingConditions(const JsonNode& node)
{
    OperatingConditions value;
    value.ceramicC = node["ceramic_c"].numberOr(value.ceramicC, OperatingConditions::coldestC,
                                                OperatingConditions::hottestC);
    if (node["light_given"].exists())
        value.lightGiven = node["light_given"].choice(lightGivenNames);
    value.screenLumens =
        node["screen_lumens"].numberOr(value.screenLumens, 0, OperatingConditions::mostLumens);
    value.incidentWatts =
        node["incident_watts"].numberOr(value.incidentWatts, 0, OperatingConditions::mostWatts);
    value.darkTime = node["dark_time"].choiceOr(value.darkTime, darkTimeNames);
    for (const JsonNode& use : node["usage"].items(OperatingConditions::mostUses))
        value.usage.push_back(readSavedUse(use));
    for (const QString& dmd : node["derating_curves"].keys())
        value.curves[dmd] = readSavedCurve(node["derating_curves"][dmd]);
    value.figures = readUserFigures(node["figures"], allThermalSpecs());
    return value;
}

std::vector<QString*> referredFiles(OperatingConditions& conditions)
{
    std::vector<QString*> paths;
    for (Use& use : conditions.usage) {
        if (needsPath(use.kind))
            paths.push_back(&use.path);
    }
    return paths;
}

} // namespace mb
