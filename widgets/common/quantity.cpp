#include "widgets/common/quantity.h"

#include "engine/core/units.h"

#include <QRegularExpression>

#include <cmath>
#include <map>

namespace mb {
namespace {

/// A number in this unit is `number × factor + offset` in the base unit.
struct TypedUnit {
    QString base;
    double factor = 1;
    double offset = 0;
};

std::optional<TypedUnit> typedUnitNamed(const QString& name)
{
    static const std::map<QString, TypedUnit> irregular{{"°C", {"°C"}},
                                                        {"C", {"°C"}},
                                                        {"K", {"°C", 1, -273.15}},
                                                        {"°F", {"°C", 5. / 9, -160. / 9}},
                                                        {"F", {"°C", 5. / 9, -160. / 9}},
                                                        {"min", {"s", 60}},
                                                        {"h", {"s", 3600}},
                                                        {"days", {"s", 86400}}};
    static const std::map<QString, double> prefixes{{"", 1},     {"n", 1e-9}, {"u", 1e-6},
                                                    {"µ", 1e-6}, {"μ", 1e-6}, {"m", 1e-3},
                                                    {"k", 1e3},  {"M", 1e6},  {"G", 1e9}};
    if (const auto known = irregular.find(name); known != irregular.end())
        return known->second;
    for (const QString base : {"Hz", "s", "W", "W/cm²", "A", "V", "lm"}) {
        if (!name.endsWith(base, Qt::CaseInsensitive))
            continue;
        if (const auto prefix = prefixes.find(name.chopped(base.size())); prefix != prefixes.end())
            return TypedUnit{base, prefix->second};
    }
    return std::nullopt;
}

} // namespace

std::optional<double> parseQuantity(const QString& text, const QString& unit)
{
    static const QRegularExpression numberAndUnit(R"(^\s*([-+]?[\d.,]+(?:[eE][-+]?\d+)?)\s*(.*?)\s*$)");
    const QRegularExpressionMatch parts = numberAndUnit.match(text);
    const std::optional<double> number = parseNumber(parts.captured(1));
    if (!number || parts.captured(2).isEmpty() || parts.captured(2) == unit)
        return number;
    const auto from = typedUnitNamed(parts.captured(2));
    const auto to = typedUnitNamed(unit);
    if (!from || !to)
        return std::nullopt;
    double value = *number * from->factor + from->offset;
    if ((from->base == "s" && to->base == "Hz") || (from->base == "Hz" && to->base == "s"))
        value = 1 / value;
    else if (from->base != to->base)
        return std::nullopt;
    return std::isfinite(value) ? std::optional((value - to->offset) / to->factor) : std::nullopt;
}

} // namespace mb
