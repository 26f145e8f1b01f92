#include "engine/power/power_limits.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <QJsonObject>

namespace mb {
namespace {

constexpr double widestBoardValue = 1e6;

PowerCheck::Range readPowerRange(const JsonNode& node)
{
    const auto readBound = [&](const char* key) {
        return node[key].exists() ? std::optional(node[key].number(-widestBoardValue, widestBoardValue))
                                  : std::nullopt;
    };
    return {readBound("least"), readBound("most")};
}

std::optional<double> boardValueOf(const Project& project, const JsonNode& limit)
{
    const auto entered = [&](const JsonNode& key) {
        const auto measurement = project.board.find(key.text());
        return measurement == project.board.end() ? std::nullopt : std::optional(measurement->second);
    };
    const bool isProduct = limit["product"].exists();
    const std::vector<JsonNode> parts = limit[isProduct ? "product" : "difference"].items(2);
    if (parts.empty())
        return entered(limit["key"]);
    const auto first = entered(parts.front());
    const auto second = entered(parts.back());
    if (!first || !second)
        return std::nullopt;
    return isProduct ? *first * *second : std::abs(*first - *second);
}

} // namespace

bool PowerCheck::isBroken() const
{
    // A difference of two decimals can miss its limit by a rounding error.
    constexpr double slack = 1e-9;
    return value && std::ranges::none_of(ranges, [this](const Range& range) {
               return *value >= range.least.value_or(*value) - slack &&
                      *value <= range.most.value_or(*value) + slack;
           });
}

QString PowerCheck::allowedText() const
{
    QStringList parts;
    for (const Range& range : ranges) {
        if (range.least && range.most)
            parts << (range.least == range.most ? toText(*range.least)
                                                : fill(Tr::tr("%1 to %2"), *range.least, *range.most));
        else
            parts << (range.least ? fill(Tr::tr("at least %1"), *range.least)
                                  : fill(Tr::tr("at most %1"), range.most.value_or(0)));
    }
    return (parts.join(Tr::tr(" or ")) + u' ' + unit).trimmed();
}

std::vector<PowerCheck> powerChecks(const Project& project)
{
    std::vector<PowerCheck> checks;
    for (const JsonNode& limit : project.chipset().section("power")["limits"].items(64)) {
        PowerCheck check{.key = limit["key"].text(),
                         .label = limit["label"].text(),
                         .unit = limit["unit"].textOr({}),
                         .source = limit["source"].text(),
                         .estimated = limit["dmd"].textOr(project.dmdId) != project.dmdId,
                         .isDerived = limit["product"].exists() || limit["difference"].exists(),
                         .value = boardValueOf(project, limit)};
        for (const JsonNode& range : limit["ranges"].items(4))
            check.ranges.push_back(readPowerRange(range));
        if (check.ranges.empty())
            check.ranges.push_back(readPowerRange(limit));
        checks.push_back(std::move(check));
    }
    return checks;
}

Findings checkPower(const Project& project)
{
    Findings findings;
    for (const PowerCheck& check : project.board.empty() ? std::vector<PowerCheck>() : powerChecks(project)) {
        if (check.isBroken()) {
            findings.push_back(
                {check.estimated ? Severity::Warning : Severity::Error,
                 "power." + QString(check.key).replace(u'_', u'-'),
                 fill(Tr::tr("%1 is %2, but must be %3."), check.label,
                      (toText(check.value.value_or(0)) + u' ' + check.unit).trimmed(), check.allowedText()),
                 {"device", "powerLimits"},
                 check.source,
                 check.estimated});
        }
    }
    return findings;
}

void enterBoardValue(Project& project, const QString& key, std::optional<double> value)
{
    QStringList keys;
    for (const PowerCheck& check : powerChecks(project)) {
        if (!check.isDerived)
            keys << check.key;
    }
    if (!keys.contains(key))
        throw InputError(
            fill(Tr::tr("%1 is not a figure of this board. It has: %2."), quoted(key), keys.join(", ")));
    if (std::abs(value.value_or(0)) > widestBoardValue)
        throw InputError(key, fill(Tr::tr("it must lie within ±%1."), widestBoardValue));
    if (value)
        project.board[key] = *value;
    else
        project.board.erase(key);
}

PowerOrder powerOrder(const Chipset& chipset)
{
    const JsonNode described = chipset.section("power")["order"];
    PowerOrder order{.source = described["source"].text()};
    for (const JsonNode& step : described["steps"].items(16))
        order.steps << step.text();
    const int last = int(order.steps.size());
    for (const JsonNode& trace : described["signals"].items(16))
        order.traces.push_back(
            {trace["name"].text(), trace["up"].integer(1, last) - 1, trace["down"].integer(1, last) - 1});
    return order;
}

QJsonObject boardToJson(const Project& project)
{
    QJsonObject object;
    for (const auto& [key, value] : project.board)
        object[key] = value;
    return object;
}

void readBoard(const JsonNode& node, Project& project)
{
    for (const PowerCheck& check : powerChecks(project)) {
        if (!check.isDerived && node[check.key].exists())
            project.board[check.key] = node[check.key].number(-widestBoardValue, widestBoardValue);
    }
}

} // namespace mb
