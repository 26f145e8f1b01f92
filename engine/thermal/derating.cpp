#include "engine/thermal/derating.h"

#include "engine/core/csv.h"
#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/thermal/thermal_figures.h"

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

// A temperature that is computed to be exactly at a limit is within it.
constexpr double deratingSlackC = 1e-6;

double foldedDuty(double onPercent)
{
    return std::round(std::min(onPercent, 100 - onPercent) * 1e6) / 1e6;
}

double curveCell(const CsvTable& table, int row, const QString& key)
{
    QString cell = table.text(row, key);
    if (key == "duty_percent" && (cell.contains(u'/') || cell.contains(u'%'))) {
        const auto duty = parseLandedDuty(cell);
        if (!duty)
            table.fail(row, key, fill(Tr::tr("%1 is not a duty cycle such as 30 or 30/70."), quoted(cell)));
        return *duty;
    }
    if (key == "limit_c" && cell.endsWith(u'C')) {
        if (const auto degrees = parseNumber(cell.remove(u'°').chopped(1)))
            return *degrees;
    }
    return table.number(row, key);
}

} // namespace

QString formatLandedDuty(double onPercent)
{
    const double rounded = std::round(onPercent * 10) / 10;
    return toText(rounded, 1) + u'/' + toText(100 - rounded, 1);
}

std::optional<double> parseLandedDuty(const QString& text)
{
    const QStringList sides = QString(text).remove(u'%').split(u'/');
    const auto on = parseNumber(sides.first());
    if (!on || *on < 0 || *on > 100 || sides.size() > 2)
        return std::nullopt;
    if (sides.size() == 2 && std::abs(*on + parseNumber(sides.last()).value_or(-1) - 100) > 0.11)
        return std::nullopt;
    return on;
}

std::vector<CurvePoint> foldedCurve(std::vector<CurvePoint> points)
{
    for (CurvePoint& point : points)
        point.dutyPercent = foldedDuty(point.dutyPercent);
    std::ranges::stable_sort(points, {}, &CurvePoint::dutyPercent);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2)
        throw InputError(Tr::tr("A derating curve needs at least two points."));
    for (std::size_t index = 1; index < points.size(); ++index) {
        const CurvePoint& before = points[index - 1];
        const CurvePoint& point = points[index];
        if (point.dutyPercent == before.dutyPercent) {
            throw InputError(
                fill(Tr::tr("The derating curve is not monotonic and symmetric: it has both %1 °C "
                            "and %2 °C at %3."),
                     before.limitC, point.limitC, formatLandedDuty(point.dutyPercent)));
        }
        if (point.limitC < before.limitC) {
            throw InputError(
                fill(Tr::tr("The derating curve is not monotonic: the limit falls from %1 °C at %2 "
                            "to %3 °C at %4, but it must rise towards 50/50."),
                     before.limitC, formatLandedDuty(before.dutyPercent), point.limitC,
                     formatLandedDuty(point.dutyPercent)));
        }
    }
    return points;
}

std::vector<CurvePoint> parseCurve(const QString& text, const QString& file)
{
    const CsvTable table(
        text, file,
        {{"duty_percent", {"duty", "duty cycle", "landed duty", "landed duty cycle", "on", "x"}, true},
         {"limit_c",
          {"limit", "temperature", "temperature c", "temp", "temp c", "max temperature", "y"},
          true}},
        OperatingConditions::mostCurvePoints, CsvTable::Header::Optional);
    std::vector<CurvePoint> points;
    for (int row = 0; row < table.rowCount(); ++row) {
        const CurvePoint point{curveCell(table, row, "duty_percent"), curveCell(table, row, "limit_c")};
        if (point.dutyPercent < 0 || point.dutyPercent > 100)
            table.fail(row, "duty_percent", fill(Tr::tr("%1 is outside 0 to 100 %."), point.dutyPercent));
        if (point.limitC < coldestC || point.limitC > hottestC) {
            table.fail(row, "limit_c",
                       fill(Tr::tr("%1 is outside %2 to %3 °C."), point.limitC, coldestC, hottestC));
        }
        points.push_back(point);
    }
    if (points.size() > 2 && std::ranges::max(points, {}, &CurvePoint::dutyPercent).dutyPercent <= 1)
        throw InputError(file, Tr::tr("no duty is above 1. Give the duties in percent, not as fractions."));
    try {
        return foldedCurve(points);
    } catch (const InputError& error) {
        throw InputError(file, error.message());
    }
}

std::vector<CurvePoint> readCurveFile(const QString& path)
{
    return parseCurve(readTextFile(path, mebibyte, Tr::tr("a derating curve")), path);
}

QString curveToCsv(const std::vector<CurvePoint>& points)
{
    QString text;
    for (const CurvePoint& point : points)
        text += toText(point.dutyPercent, 6) + "; " + toText(point.limitC, 6) + u'\n';
    return text;
}

QJsonArray curveToJson(const std::vector<CurvePoint>& points)
{
    QJsonArray json;
    for (const CurvePoint& point : points)
        json.append(QJsonObject{{"duty_percent", point.dutyPercent}, {"limit_c", point.limitC}});
    return json;
}

double DeratingCurve::limitAt(double onPercent) const
{
    const double duty = std::clamp(foldedDuty(onPercent), 0.0, 50.0);
    const auto above = std::ranges::lower_bound(points, duty, {}, &CurvePoint::dutyPercent);
    if (above == points.begin())
        return lowC();
    const CurvePoint& below = *std::prev(above);
    return std::lerp(below.limitC, above->limitC,
                     (duty - below.dutyPercent) / (above->dutyPercent - below.dutyPercent));
}

bool DeratingCurve::isKnownAt(double onPercent) const
{
    const double duty = foldedDuty(onPercent);
    if (enteredRange && duty >= enteredRange->first && duty <= enteredRange->second)
        return true;
    return lowC() == highC() && !endsEstimated;
}

std::optional<double> DeratingCurve::mostLimitAt(const std::optional<Figure>& onPercent) const
{
    // The limit never falls towards 50/50, so the next entered point on that side bounds it.
    if (onPercent && !onPercent->estimated && enteredRange &&
        foldedDuty(onPercent->value) <= enteredRange->second)
        return limitAt(std::max(foldedDuty(onPercent->value), enteredRange->first));
    return highEndEstimated ? std::nullopt : std::optional(highC());
}

std::optional<DeratingCurve> deratingCurve(const Project& project)
{
    const FigureSheet sheet = dmdThermalSheet(project);
    const auto low = sheet.find("derating_low_c");
    const auto high = sheet.find("derating_high_c");
    const auto entered = project.conditions.curves.find(project.dmdId);
    if (entered == project.conditions.curves.end()) {
        if (!low || !high)
            return std::nullopt;
        return DeratingCurve{.points = foldedCurve({{0, low->value}, {50, high->value}}),
                             .endsEstimated = low->estimated || high->estimated,
                             .highEndEstimated = high->estimated,
                             .source = high->source};
    }
    DeratingCurve curve{.points = foldedCurve(entered->second),
                        .source = Tr::tr("The curve entered by the user")};
    const CurvePoint first = curve.points.front();
    const CurvePoint last = curve.points.back();
    curve.enteredRange = {first.dutyPercent, last.dutyPercent};
    if (first.dutyPercent > 0) {
        curve.points.insert(curve.points.begin(),
                            {0, std::min(first.limitC, low ? low->value : first.limitC)});
        curve.endsEstimated = !low || low->estimated;
    }
    if (last.dutyPercent < 50) {
        curve.points.push_back({50, std::max(last.limitC, high ? high->value : last.limitC)});
        curve.highEndEstimated = !high || high->estimated;
        curve.endsEstimated = curve.endsEstimated || curve.highEndEstimated;
    }
    return curve;
}

bool Derating::isOver() const
{
    return marginC() < -deratingSlackC;
}

QString Derating::marginText() const
{
    return fill(isOver() ? Tr::tr("%1 °C over the limit") : Tr::tr("%1 °C under the limit"),
                toText(std::abs(marginC()), 1)) +
           (estimated ? Tr::tr(" (estimated)") : QString());
}

Derating derate(const DeratingCurve& curve, const Figure& temperatureC,
                const std::optional<Figure>& onPercent, std::optional<double> leastC)
{
    const double duty = onPercent ? onPercent->value : 100;
    const bool dutyMatters = curve.lowC() != curve.highC();
    const bool limitEstimated =
        !curve.isKnownAt(duty) || (dutyMatters && (!onPercent || onPercent->estimated));
    const bool beyondEnds = temperatureC.value <= curve.lowC() + deratingSlackC ||
                            temperatureC.value > curve.highC() + deratingSlackC;
    const std::optional<double> certainC = temperatureC.estimated ? leastC : temperatureC.value;
    const std::optional<double> mostLimitC = curve.mostLimitAt(onPercent);
    const bool isCertainlyOver = certainC && mostLimitC && *certainC > *mostLimitC + deratingSlackC;
    const bool restsOnEstimate =
        temperatureC.estimated || (limitEstimated && (!beyondEnds || curve.endsEstimated));
    return {.dutyPercent = duty,
            .temperatureC = temperatureC.value,
            .limitC = curve.limitAt(duty),
            .dutyAssumed = !onPercent,
            .limitEstimated = limitEstimated,
            .estimated = restsOnEstimate && !isCertainlyOver};
}

} // namespace mb
