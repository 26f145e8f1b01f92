#pragma once

#include "engine/chipset/figure.h"
#include "engine/project/project.h"

#include <QJsonArray>

namespace mb {

/// "30/70" for a mirror that is landed on for 30 % of the time.
QString formatLandedDuty(double onPercent);
/// "30", "30 %" or "30/70", as the percent of time landed on.
std::optional<double> parseLandedDuty(const QString& text);

/// Points over duties from 0 to 100, folded onto 0 to 50 and sorted. Throws InputError unless there are two
/// or more and the limit never falls towards 50/50.
std::vector<CurvePoint> foldedCurve(std::vector<CurvePoint> points);
/// A CSV table of duty and temperature, with or without headings. Throws InputError.
std::vector<CurvePoint> parseCurve(const QString& text, const QString& file);
std::vector<CurvePoint> readCurveFile(const QString& path);
/// As parseCurve reads it.
QString curveToCsv(const std::vector<CurvePoint>& points);
QJsonArray curveToJson(const std::vector<CurvePoint>& points);

/// The hottest that a DMD may run in the long term, by its mirrors' landed duty cycle.
struct DeratingCurve {
    std::vector<CurvePoint> points; ///< from duty 0 to 50, joined by straight lines
    /// The duties between which the points are the user's; outside them the line is a guess.
    std::optional<std::pair<double, double>> enteredRange;
    bool endsEstimated = false; ///< either of them
    bool highEndEstimated = false;
    QString source;

    [[nodiscard]] double lowC() const { return points.front().limitC; }
    [[nodiscard]] double highC() const { return points.back().limitC; }
    [[nodiscard]] double limitAt(double onPercent) const;
    /// Whether the limit at this duty comes from the datasheet's curve or does not depend on the duty.
    [[nodiscard]] bool isKnownAt(double onPercent) const;
    /// What the limit cannot exceed, whatever is unknown or estimated of curve and duty. Nothing if even that
    /// is an estimate.
    [[nodiscard]] std::optional<double> mostLimitAt(const std::optional<Figure>& onPercent) const;
};

/// The user's points, or else a straight line between the ends. Nothing if the ends are unknown too.
/// Throws InputError if the ends are in the wrong order.
std::optional<DeratingCurve> deratingCurve(const Project& project);

struct Derating {
    double dutyPercent = 0;
    double temperatureC = 0;
    double limitC = 0;
    bool dutyAssumed = false; ///< nothing is known of the content, so the worst is assumed
    bool limitEstimated = false;
    bool estimated = false; ///< the verdict could change with an assumed figure

    [[nodiscard]] double marginC() const { return limitC - temperatureC; }
    [[nodiscard]] bool isOver() const;
    /// "3.2 °C under the limit", or "… over the limit (estimated)".
    [[nodiscard]] QString marginText() const;
};

/// At or under the curve's low end, and over its high end, the verdict holds whatever the curve's shape.
/// `leastC` is what an estimated temperature is at the least: if that is over, no estimate can save it.
Derating derate(const DeratingCurve& curve, const Figure& temperatureC,
                const std::optional<Figure>& onPercent, std::optional<double> leastC = std::nullopt);

} // namespace mb
