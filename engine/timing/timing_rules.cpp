#include "engine/timing/timing_rules.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/sequence/sequencer.h"
#include "engine/timing/timing_check.h"
#include "engine/timing/timing_solver.h"

#include <cmath>

namespace mb {
namespace {

bool playsPatternSequence(const Project& project)
{
    return project.chipset().can(Capability::PatternSequences) &&
           project.settings.displayMode == DisplayMode::Pattern;
}

/// A solved timing of this size at the project's rate, or else the chipset's default if that is legal.
std::optional<Fix> legalTimingFix(const Project& project, QSize size)
{
    const VideoLimits& limits = videoLimits(project.chipset());
    const VideoTiming& present = project.video.timing;
    VideoTiming timing;
    try {
        timing =
            solveTiming({.size = size, .rateHz = present.refreshHz(), .port = videoPortOf(project)}, limits);
    } catch (const Error&) {
        timing = defaultVideoSetup(project.chipset(), project.dmd()).timing;
    }
    if (hasErrors(checkTiming(timing, limits, videoPortOf(project))))
        return std::nullopt;
    timing.horizontal.syncPositive = present.horizontal.syncPositive;
    timing.vertical.syncPositive = present.vertical.syncPositive;
    return Fix{fill(Tr::tr("Use %1"), summaryOf(timing)),
               [timing](Project& edited) { edited.video.timing = timing; }};
}

} // namespace

VideoPort videoPortOf(const Project& project)
{
    const bool fpdLink = project.settings.video.source == InputSource::FpdLink &&
                         videoLimits(project.chipset()).has(VideoPort::FpdLink);
    return fpdLink ? VideoPort::FpdLink : VideoPort::Parallel;
}

void setVideoPort(Project& project, VideoPort port)
{
    project.settings.video.source =
        port == VideoPort::FpdLink ? InputSource::FpdLink : InputSource::ParallelPort;
}

bool usesVideoPort(const Project& project)
{
    if (playsPatternSequence(project))
        return project.sequence.source == PatternSource::VideoPort;
    const InputSource source = project.settings.video.source;
    return source == InputSource::ParallelPort || source == InputSource::FpdLink;
}

std::optional<double> patternRateHz(const Project& project, const Program& program)
{
    if (!playsPatternSequence(project))
        return std::nullopt;
    const std::chrono::duration<double> pass = buildTimeline(program, project.video.framePeriod()).duration;
    return pass.count() > 0 ? std::optional(static_cast<double>(program.entries.size()) / pass.count())
                            : std::nullopt;
}

Findings checkVideoTiming(const Project& project, const Program& /*program*/)
{
    const VideoTiming& timing = project.video.timing;
    Findings findings = checkTiming(timing, videoLimits(project.chipset()), videoPortOf(project));
    const bool used = usesVideoPort(project);
    QSize size = timing.size();
    if (const QSize mirrors = project.dmd().lattice.mirrors();
        used && playsPatternSequence(project) && size != mirrors) {
        findings.push_back({.severity = Severity::Error,
                            .code = "timing.not-native",
                            .message = fill(Tr::tr("Patterns from the video port need one pixel for each "
                                                   "mirror, %1, but the signal is %2."),
                                            sizeText(mirrors), sizeText(size)),
                            .field = {"timing", "h_active"},
                            .source = videoLimits(project.chipset()).sizesSource});
        size = mirrors;
    }
    const std::optional<Fix> fix = hasErrors(findings) ? legalTimingFix(project, size) : std::nullopt;
    if (!used)
        std::erase_if(findings, [](const Finding& finding) { return finding.severity != Severity::Error; });
    for (Finding& finding : findings) {
        if (finding.severity == Severity::Error)
            finding.fix = fix;
        if (!used) {
            finding.severity = Severity::Note;
            finding.message += Tr::tr(" This project does not use the video port.");
        }
    }
    return findings;
}

} // namespace mb
