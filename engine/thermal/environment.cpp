#include "engine/thermal/environment.h"

#include "engine/core/text.h"
#include "engine/thermal/thermal_figures.h"

#include <cmath>

namespace mb {
namespace {

/// The keys of a limit's figures on its sheet. An empty one names no figure.
struct LimitKeys {
    QString least;
    QString most;
    QString shortTerm; ///< a wider bound that holds for a limited time
};

QString allowedRangeText(const std::optional<Figure>& least, const std::optional<Figure>& most,
                         const QString& unit)
{
    if (least && most)
        return fill(Tr::tr("%1 to %2 %3"), least->value, most->value, unit);
    if (least)
        return fill(Tr::tr("at least %1 %2"), least->value, unit);
    return most ? fill(Tr::tr("at most %1 %2"), most->value, unit) : QString();
}

bool isEstimate(const std::optional<Figure>& figure)
{
    return figure && figure->estimated;
}

void holdAgainstLimit(EnvironmentCheck& check, const FigureSheet& sheet, const LimitKeys& keys)
{
    const auto least = sheet.find(keys.least);
    const auto most = sheet.find(keys.most);
    const auto shortTerm = sheet.find(keys.shortTerm);
    check.allowed = allowedRangeText(least, most, check.unit);
    if (check.allowed.isEmpty()) {
        check.standing = check.value ? Standing::LimitUnknown : Standing::NotMeasured;
        return;
    }
    if (shortTerm)
        check.allowed += fill(Tr::tr("; %1 %2 short term"), shortTerm->value, check.unit);
    check.source = most.value_or(least.value_or(Figure())).source;
    check.estimated = check.estimated || isEstimate(least) || isEstimate(most);
    const std::optional<double> value = check.value ? check.value : check.leastValue;
    const bool tooLow = least && check.value && *check.value < least->value;
    const bool tooHigh = most && value && *value > most->value;
    if (!tooLow && !tooHigh) {
        check.standing = check.value ? Standing::Within : Standing::NotMeasured;
        return;
    }
    // Only the outermost bound on the side that is broken decides.
    const Figure bound = shortTerm.value_or(tooLow ? *least : *most);
    const bool isOutside = tooLow ? *value < bound.value : *value > bound.value;
    check.standing = isOutside ? Standing::Outside : Standing::ShortTermOnly;
    const bool holdsAnyway = !check.leastValue || (tooHigh && *check.leastValue > bound.value);
    check.isCertainlyOutside = isOutside && holdsAnyway && !bound.estimated;
}

EnvironmentCheck junctionCheck(const FigureSheet& controller, const FigureSheet& measured)
{
    const auto top = measured.find("controller_top_c");
    const auto start = top ? top : measured.find("ambient_c");
    const auto resistance = controller.find(top ? "junction_to_top" : "junction_to_air");
    const auto power = controller.find("controller_w");
    EnvironmentCheck check{.key = "junction",
                           .field = top ? "controller_top_c" : "ambient_c",
                           .title = Tr::tr("Controller junction"),
                           .unit = "°C"};
    if (start && resistance && power) {
        check.value = start->value + resistance->value * power->value;
        check.estimated = resistance->estimated || power->estimated;
        check.title += fill(" (%1 °C + %2 W × %3 °C/W)", start->value, power->value, resistance->value);
    }
    if (start && (check.estimated || !check.value))
        check.leastValue = start->value;
    holdAgainstLimit(check, controller, {"junction_least_c", "junction_most_c"});
    if (start && check.standing == Standing::NotMeasured)
        check.standing = Standing::LimitUnknown;
    return check;
}

} // namespace

QString EnvironmentCheck::valueText() const
{
    const auto withUnit = [this](double number) { return toText(number, 2) + u' ' + unit; };
    if (leastValue && !value)
        return standing == Standing::Outside ? fill(Tr::tr("at least %1"), withUnit(*leastValue)) : QString();
    if (leastValue && isCertainlyOutside)
        return fill(Tr::tr("%1 (estimated, but at least %2)"), withUnit(*value), withUnit(*leastValue));
    return value ? withUnit(*value) : QString();
}

QString EnvironmentCheck::standingText() const
{
    const std::array words{Tr::tr("not measured"), Tr::tr("a figure is unknown"), Tr::tr("within"),
                           Tr::tr("short term only"), Tr::tr("outside")};
    return words.at(static_cast<std::size_t>(standing)) +
           (estimated && !isCertainlyOutside && standing >= Standing::Within ? Tr::tr(" (estimated)")
                                                                             : QString());
}

std::vector<EnvironmentCheck> checkEnvironment(const Project& project, const std::optional<ArrayHeat>& heat)
{
    const FigureSheet dmd = dmdThermalSheet(project);
    const FigureSheet measured = measuredSheet(project);
    std::vector<EnvironmentCheck> checks;
    const auto addArray = [&](const QString& key, const QString& title, const LimitKeys& keys) {
        checks.push_back({key, "ceramicTemperature", title, std::nullopt, "°C"});
        if (heat) {
            checks.back().value = heat->arrayC();
            checks.back().estimated = heat->estimated;
        }
        if (!heat || heat->estimated)
            checks.back().leastValue = project.conditions.ceramicC + (heat ? heat->certainRiseC : 0);
        holdAgainstLimit(checks.back(), dmd, keys);
    };
    const auto addMeasured = [&](const QString& key, const QString& field, const LimitKeys& keys) {
        if (const FigureSheet::Row* row = measured.row(field)) {
            checks.push_back({key, field, row->spec.label, row->entered, row->spec.unit});
            holdAgainstLimit(checks.back(), dmd, keys);
        }
    };
    addArray("absolute", Tr::tr("Array, absolute rating"), {"absolute_least_c", "absolute_most_c"});
    addArray("cold", Tr::tr("Array, cold end"),
             {.least = "long_term_least_c", .shortTerm = "short_term_least_c"});
    addMeasured("cold-time", "cold_hours", {.most = "short_term_hours"});
    addMeasured("window", "window_c", {"window_least_c", "window_most_c"});

    EnvironmentCheck delta{"window-delta", "window_c", Tr::tr("Window-to-ceramic difference"), std::nullopt,
                           "°C"};
    if (const auto window = measured.find("window_c"))
        delta.value = std::abs(window->value - project.conditions.ceramicC);
    holdAgainstLimit(delta, dmd, {.most = "window_delta_most_c"});
    checks.push_back(delta);

    addMeasured("dew-point", "dew_point_c", {.most = "dew_point_most_c", .shortTerm = "dew_point_short_c"});
    addMeasured("damp-time", "damp_days", {.most = "dew_point_short_days"});
    addMeasured("humidity", "humidity", {.most = "humidity_most"});
    addMeasured("ultraviolet", "uv", {.most = "uv_most"});
    addMeasured("infrared", "ir", {.most = "ir_most"});
    addMeasured("ray-angle", "ray_angle", {.most = "ray_angle_most"});
    addMeasured("storage", "storage_c", {"storage_least_c", "storage_most_c"});
    checks.push_back(junctionCheck(controllerThermalSheet(project), measured));
    return checks;
}

} // namespace mb
