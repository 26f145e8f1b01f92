#include "engine/thermal/thermal_rules.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/thermal/landed_duty.h"
#include "engine/thermal/thermal_figures.h"

#include <cmath>

namespace mb {
namespace {

Finding overDeratedLimit(const Derating& derating, const DeratingCurve& curve, bool atWindow)
{
    const QString duty = derating.dutyAssumed ? Tr::tr("the worst landed duty cycle, 100/0, which is assumed")
                                              : fill(Tr::tr("a landed duty cycle of %1"),
                                                     formatLandedDuty(derating.dutyPercent));
    QString message =
        fill(Tr::tr("The %1 is at %2 °C, %3 °C over the limit of %4 °C for %5."),
             atWindow ? Tr::tr("window's edge") : Tr::tr("array"), toText(derating.temperatureC, 1),
             toText(-derating.marginC(), 1), toText(derating.limitC, 1), duty);
    const bool balanceHelps = derating.temperatureC <= curve.highC();
    message += balanceHelps ? Tr::tr(" Balance the content, cool the DMD or use less light.")
                            : Tr::tr(" No content allows that: cool the DMD or use less light.");
    return {
        .severity = derating.estimated ? Severity::Warning : Severity::Error,
        .code = "thermal.over-derated-limit",
        .message = message,
        .field = {"thermal", balanceHelps && !derating.dutyAssumed ? "balanceMethod" : "ceramicTemperature"},
        .source = curve.source,
        .estimated = derating.estimated};
}

Finding missingFiguresNote(const Project& project, const FigureSpecs& missing)
{
    QStringList names;
    for (const FigureSpec& spec : missing)
        names << fill("%1 (%2)", spec.label.toLower(), spec.key);
    return {.code = "thermal.figure-unknown",
            .message =
                fill(Tr::tr("The temperature of the %1 was not checked. Enter from its datasheet: %2."),
                     project.dmd().name, names.join(", ")),
            .field = {"thermal", missing.front().key}};
}

std::optional<Finding> environmentFinding(const EnvironmentCheck& check)
{
    Finding finding{.severity = Severity::Warning,
                    .code = "thermal." + check.key,
                    .field = {"thermal", check.field},
                    .source = check.source,
                    .estimated = check.estimated};
    if (check.standing == Standing::Outside) {
        finding.severity = check.estimated ? Severity::Warning : Severity::Error;
        finding.message = fill(Tr::tr("%1: %2 is outside what is allowed (%3)."), check.title,
                               check.valueText(), check.allowed);
    } else if (check.standing == Standing::ShortTermOnly) {
        finding.message = fill(Tr::tr("%1: %2 is allowed only for a short time (%3)."), check.title,
                               check.valueText(), check.allowed);
    } else if (check.standing == Standing::LimitUnknown && check.field != "ceramicTemperature") {
        finding.severity = Severity::Note;
        finding.code = "thermal.limit-unknown";
        finding.message =
            fill(Tr::tr("%1 was not checked, because a figure of the datasheet is not known."), check.title);
    } else {
        return std::nullopt;
    }
    return finding;
}

} // namespace

QString ThermalAssessment::allowance(const Dmd& dmd) const
{
    if (!heat || !derating)
        return {};
    // Rounded down, so that the figure shown is itself allowed.
    const auto atMost = [](double value, int decimals) {
        const double scale = std::pow(10, decimals);
        return toText(std::floor(value * scale + 1e-6) / scale, decimals);
    };
    const auto light = heat->mostLight(derating->limitC);
    const QString mostLight =
        light ? fill(Tr::tr("up to %1 %2"), atMost(*light, heat->lightUnit == "W" ? 2 : 0), heat->lightUnit)
              : Tr::tr("no light at all");
    return fill(Tr::tr("Allowed%1: %2 at this temperature, or the %3 at up to %4 °C with this light."),
                derating->limitEstimated || heat->estimated ? Tr::tr(" (estimated)") : QString(), mostLight,
                referencePointName(dmd), atMost(heat->hottestCeramicC(derating->limitC), 1));
}

ThermalAssessment assessThermal(const Project& project, const Playback& playback,
                                const std::optional<Figure>& worstOnPercent)
{
    ThermalAssessment thermal{.heat = arrayHeat(project, playback),
                              .curve = deratingCurve(project),
                              .missing = missingHeatFigures(project)};
    for (const FigureSheet::Row& row : dmdThermalSheet(project).rows) {
        if (!thermal.curve && row.spec.key.startsWith("derating_") && !row.figure())
            thermal.missing.push_back(row.spec);
    }
    if (thermal.heat && thermal.curve) {
        const auto window = measuredSheet(project).find("window_c");
        const bool atWindow =
            window && deratesWindow(project.dmd()) && window->value > thermal.heat->arrayC();
        const Figure hottest =
            atWindow ? *window : Figure{thermal.heat->arrayC(), {}, thermal.heat->estimated};
        thermal.derating = derate(*thermal.curve, hottest, worstOnPercent);
        if (thermal.derating->isOver())
            thermal.findings.push_back(overDeratedLimit(*thermal.derating, *thermal.curve, atWindow));
    } else if (!thermal.missing.empty()) {
        thermal.findings.push_back(missingFiguresNote(project, thermal.missing));
    }
    thermal.limits = checkEnvironment(project, thermal.heat);
    for (const EnvironmentCheck& check : thermal.limits) {
        if (const auto finding = environmentFinding(check))
            thermal.findings.push_back(*finding);
    }
    return thermal;
}

ThermalAssessment assessThermal(const Project& project, const Playback& playback, const LandedDuty& duty)
{
    ThermalAssessment thermal;
    try {
        thermal = assessThermal(project, playback, duty.worst());
    } catch (const InputError& error) {
        thermal.findings.push_back({.severity = Severity::Warning,
                                    .code = "thermal.figure-invalid",
                                    .message = Tr::tr("The temperature was not checked. ") + error.message(),
                                    .field = {"thermal", "dmdFigures"}});
    }
    // An empty sequence is the sequence rules' business.
    if (playback.mode == DisplayMode::Video || !playback.steps.empty() || !project.conditions.usage.empty())
        append(thermal.findings, dutyFindings(duty));
    return thermal;
}

Findings dutyFindings(const LandedDuty& duty)
{
    if (duty.map)
        return {};
    return {{.code = "thermal.duty-not-checked",
             .message = Tr::tr("The landed duty cycle was not checked. ") + duty.whyUnknown,
             .field = {"thermal", "worstDuty"}}};
}

bool isThermal(const Finding& finding)
{
    return finding.field.page == "thermal";
}

} // namespace mb
