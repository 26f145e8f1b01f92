#include "engine/report/design_report.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/report/report_figures.h"
#include "engine/thermal/landed_duty.h"
#include "engine/thermal/thermal_figures.h"
#include "engine/thermal/thermal_rules.h"
#include "engine/workflow/assessment.h"

#include "engine/camera/bench_diagram.h"
#include <QDate>
#include <QFileInfo>

namespace mb {
namespace {

QString reportYesOrNo(bool yes)
{
    return yes ? Tr::tr("yes") : Tr::tr("no");
}

void reportVerdicts(ReportDocument& document, const Project& project, const Findings& findings,
                    const LandedDuty& duty, const ThermalAssessment& thermal)
{
    const QString unknown = Tr::tr("not checked");
    const QString estimate = Tr::tr(" (estimated)");
    const auto& derating = thermal.derating;
    document.heading(Tr::tr("Verdicts"));
    document.table(
        {}, {{Tr::tr("Rules"),
              fill(Tr::tr("Errors: %1. Warnings: %2. Notes: %3."), count(findings, Severity::Error),
                   count(findings, Severity::Warning), count(findings, Severity::Note))},
             {Tr::tr("Array temperature"), thermal.heat ? toText(thermal.heat->arrayC(), 1) + " °C" +
                                                              (thermal.heat->estimated ? estimate : QString())
                                                        : unknown},
             {Tr::tr("Worst landed duty"), duty.map ? formatLandedDuty(duty.statistics.worstPercent) +
                                                          (duty.estimated ? estimate : QString())
                                                    : unknown},
             {Tr::tr("Derated limit"), derating ? toText(derating->limitC, 1) + " °C" +
                                                      (derating->limitEstimated ? estimate : QString())
                                                : unknown},
             {Tr::tr("Margin"),
              derating ? derating->marginText() + ". " + thermal.allowance(project.dmd()) : unknown}});
    if (findings.empty())
        return;
    std::vector<QStringList> rows;
    for (const Finding& finding : findings) {
        rows.push_back({severityKey(finding.severity),
                        finding.message + (finding.estimated ? estimate : QString()), finding.source});
    }
    document.paragraph({});
    document.table({Tr::tr("Severity"), Tr::tr("Finding"), Tr::tr("Source")}, rows);
}

void reportSettings(ReportDocument& document, const Assessment& assessment)
{
    const Project& project = assessment.project;
    const Playback& playback = assessment.playback();
    const Lattice lattice = project.lattice();
    const ProjectSettings& settings = project.settings;
    std::vector<QStringList> rows{
        {Tr::tr("Chipset"), fill(Tr::tr("%1 with %2, %3 × %4 mirrors"), project.chipset().name,
                                 project.dmd().name, lattice.columns, lattice.rows)}};
    if (showsVideo(project)) {
        const QString picture = QFileInfo(project.light.picturePath).fileName();
        rows.push_back(
            {Tr::tr("Video"),
             fill(Tr::tr("%1 at %2, gamma %3"), picture.isEmpty() ? Tr::tr("The test picture") : picture,
                  formatFrequency(1e9 / double(project.video.framePeriod().count())), project.light.gamma)});
    } else {
        rows.push_back(
            {Tr::tr("Sequence"),
             fill(Tr::tr("%1 entries in %2; source: %3; %4; repeats: %5"), playback.steps.size(),
                  formatDuration(playback.playingTime()), nameOf(patternSourceNames, project.sequence.source),
                  sequencingOf(project.chipset()).listTables(assessment.compilation.program).mode,
                  reportYesOrNo(playback.repeats))});
    }
    rows.push_back({Tr::tr("Orientation"),
                    fill(Tr::tr("Long-axis flip: %1; short-axis flip: %2; data inverted: %3"),
                         reportYesOrNo(settings.longAxisFlip), reportYesOrNo(settings.shortAxisFlip),
                         reportYesOrNo(settings.invertData))});
    if (lightSupport(project.chipset()).takesEnables) {
        rows.push_back(
            {Tr::tr("LED control"),
             fill(Tr::tr("%1; PWM inverted: %2"),
                  settings.leds.manual ? Tr::tr("Manual: ") + ledDescription(settings.leds.manualEnables)
                                       : Tr::tr("By the sequence"),
                  reportYesOrNo(settings.leds.pwmInverted))});
    }
    if (!project.flash.path.isEmpty())
        rows.push_back({Tr::tr("Flash image"), QFileInfo(project.flash.path).fileName()});
    document.heading(Tr::tr("Settings"));
    document.table({}, rows);
}

void reportDiagram(ReportDocument& document, const Playback& playback, const Rig& rig)
{
    if (playback.steps.empty())
        return;
    const Rig wired = playback.mode == DisplayMode::Pattern ? rig : Rig();
    Waveforms waveforms = benchDiagram(playback, wired.camera, diagramStimulus(wired, playback)).played;
    if (playback.mode == DisplayMode::Video) {
        std::erase_if(waveforms.traces, [](const Waveform& trace) { return ledMask(trace.leds) == 0; });
        document.heading(Tr::tr("Colour slots of a frame"));
    } else {
        document.heading(Tr::tr("Timing diagram"));
    }
    document.figures({timingFigure(waveforms)});
}

void reportLight(ReportDocument& document, const Assessment& assessment)
{
    const Project& project = assessment.project;
    document.heading(Tr::tr("Light"));
    const FigureSheet sheet = ledSheet(project);
    std::vector<QStringList> rows;
    for (const ColorSlot& slot : colorSlots(project)) {
        QStringList row{colorName(slot.color), toText(100 * slot.share, 2) + " %",
                        formatDuration(std::chrono::round<Microseconds>(slotTime(project, slot))),
                        toText(double(shortestBitTime(project, slot).count()) / 1000, 1) + " µs"};
        if (!hasColorWheel(project)) {
            const Led led = allLeds.at(rows.size());
            const int level = project.settings.leds.levels[led];
            row << toText(level) << formatAmperes(ledAmperes(sheet, led, level));
        }
        rows.push_back(row);
    }
    const QStringList headings{Tr::tr("Colour"),       Tr::tr("Video duty"), Tr::tr("Slot"),
                               Tr::tr("Shortest bit"), Tr::tr("Level"),      Tr::tr("Current")};
    document.table(headings.first(rows.front().size()), rows);
    if (assessment.light) {
        document.paragraph(Tr::tr("White video picture: ") + assessment.light->summary());
        document.figures({gamutFigure(*assessment.light)});
    }
}

void reportDuty(ReportDocument& document, const Project& project, const LandedDuty& duty)
{
    document.heading(Tr::tr("Landed duty cycle"), true);
    std::vector<QStringList> rows;
    for (const Use& use : project.conditions.usage)
        rows.push_back({useKindTitle(use.kind), QFileInfo(use.path).fileName(), toText(use.hours, 2)});
    if (!rows.empty())
        document.table({Tr::tr("Usage"), Tr::tr("File"), Tr::tr("Hours")}, rows);
    if (!duty.map) {
        document.paragraph(Tr::tr("Not checked. ") + duty.whyUnknown);
        return;
    }
    const DutyStatistics& statistics = duty.statistics;
    document.paragraph(
        fill(Tr::tr("Mirrors are landed on for %1 % to %2 % of the time, %3 % on average. The worst, "
                    "ringed, is in column %4 of row %5."),
             toText(statistics.minPercent, 2), toText(statistics.maxPercent, 2),
             toText(statistics.meanPercent, 2), statistics.worstMirror.x(), statistics.worstMirror.y()));
    document.figures({dutyMapFigure(*duty.map, statistics, project.lattice())});
}

void reportHeat(ReportDocument& document, const LandedDuty& duty, const ThermalAssessment& thermal)
{
    std::vector<QImage> plots;
    if (duty.map)
        plots.push_back(histogramFigure(duty.statistics));
    if (thermal.curve && thermal.derating)
        plots.push_back(deratingFigure(*thermal.curve, *thermal.derating));
    document.figures(plots);
    document.heading(Tr::tr("Heat and environment"));
    if (thermal.heat)
        document.paragraph(thermal.heat->formula());
    std::vector<QStringList> rows;
    for (const EnvironmentCheck& check : thermal.limits) {
        rows.push_back({check.title, check.valueText(),
                        check.allowed.isEmpty() ? Tr::tr("unknown") : check.allowed, check.standingText()});
    }
    document.table({Tr::tr("Limit"), Tr::tr("Value"), Tr::tr("Allowed"), Tr::tr("Verdict")}, rows);
}

void reportAssumptions(ReportDocument& document, const Project& project, const LandedDuty& duty,
                       const ThermalAssessment& thermal)
{
    document.heading(Tr::tr("Assumptions"), true);
    QStringList assumptions = duty.assumptions;
    if (thermal.curve && !thermal.curve->enteredRange) {
        assumptions << Tr::tr(
            "Only the ends of the derating curve are published as numbers. Between them it is "
            "taken as a straight line, so a verdict there is an estimate.");
    }
    assumptions
        << Tr::tr(
               "The derating curve joins points of equal useful life. No lifetime in hours follows from it.")
        << Tr::tr("An LED's light is taken to be proportional to its level.")
        << lightSupport(project.chipset()).remark
        << Tr::tr("Everything here is computed from the setup and the figures below; nothing was read from a "
                  "device.");
    assumptions.removeAll(QString());
    document.bullets(assumptions);

    std::vector<FigureSheet> sheets{ledSheet(project)};
    if (!thermal.limits.empty())
        sheets = {dmdThermalSheet(project), controllerThermalSheet(project), ledSheet(project)};
    std::vector<QStringList> rows;
    for (const FigureSheet& sheet : sheets) {
        for (const FigureSheet::Row& row : sheet.rows) {
            if (const auto figure = row.figure())
                rows.push_back(
                    {row.spec.label, row.spec.format(figure->value), row.evidence(), figure->source});
        }
    }
    document.table({Tr::tr("Figure"), Tr::tr("Value"), Tr::tr("Evidence"), Tr::tr("Source")}, rows);
}

void reportEntries(ReportDocument& document, const Playback& playback)
{

    std::vector<QStringList> rows;
    for (const Step& step : playback.steps) {
        const QString planes =
            step.planes ? planeRangeName(step.planes->first, step.planes->bitDepth) : Tr::tr("solid");
        rows.push_back({toText(rows.size() + 1), toText(step.picture), planes, toText(step.bitDepth()),
                        ledDescription(step.leds), reportYesOrNo(step.inverted),
                        toText(step.timing.exposure.count()), toText(step.timing.period.count()),
                        nameOf(triggerNames, step.trigger)});
    }
    document.heading(Tr::tr("Pattern table"));
    document.table({Tr::tr("Entry"), Tr::tr("Picture"), Tr::tr("Planes"), Tr::tr("Bits"), Tr::tr("LEDs"),
                    Tr::tr("Inverted"), Tr::tr("Exposure, µs"), Tr::tr("Period, µs"), Tr::tr("Trigger")},
                   rows);
}

} // namespace

DesignReport designReport(const Setup& setup, const QString& name, const Progress& progress)
{
    const Assessment assessment = assess(setup.project, progress);
    const Project& project = assessment.project;
    const Playback& playback = assessment.playback();
    const LandedDuty& duty = assessment.duty();
    const ThermalAssessment& thermal = assessment.thermal;
    DesignReport report{ReportDocument(fill(Tr::tr("Design review: %1"), name)), setup.findings};
    append(report.findings, assessment.findings);
    sortBySeverity(report.findings);
    progress.report(1, 2);

    ReportDocument& document = report.document;
    document.paragraph(fill(Tr::tr("Made by Mirrorbench %1 on %2."), QCoreApplication::applicationVersion(),
                            QDate::currentDate().toString(Qt::ISODate)));
    reportVerdicts(document, project, report.findings, duty, thermal);
    reportSettings(document, assessment);
    reportDiagram(document, playback, assessment.project.rig);
    reportLight(document, assessment);
    reportDuty(document, project, duty);
    reportHeat(document, duty, thermal);
    reportAssumptions(document, project, duty, thermal);
    if (!showsVideo(project) && !playback.steps.empty())
        reportEntries(document, playback);
    progress.report(2, 2);
    return report;
}

void writeReport(const DesignReport& report, const QString& path)
{
    if (fileEnding(path) != "pdf")
        throw InputError(path, Tr::tr("the name of a report must end in .pdf."));
    writeFile(path, report.document.pdf());
}

} // namespace mb
