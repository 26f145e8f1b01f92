#include "engine/timing/measured_signal.h"

#include "engine/core/text.h"

#include <cmath>

namespace mb {
namespace {

/// Wide enough for the steps that controllers report in, narrow enough to tell 59.94 Hz from 60 Hz.
constexpr double measuredRateTolerance = 0.0007;

class SignalComparer {
public:
    void rate(const QString& key, const QString& name, double measured, double designed)
    {
        if (measured > 0) {
            rows.push_back({key, name, formatFrequency(measured), formatFrequency(designed),
                            std::abs(measured - designed) <= designed * measuredRateTolerance,
                            Severity::Warning, "pixel_clock"});
        }
    }

    void axis(const QString& prefix, const QString& direction, const MeasuredAxis& measured,
              const AxisTiming& designed)
    {
        const auto compareCount = [&](const QString& key, const QString& name, int seen, int meant,
                                      Severity severity, const QString& field) {
            if (seen > 0) {
                rows.push_back({prefix + u'-' + key, fill(name, direction), toText(seen), toText(meant),
                                seen == meant, severity, prefix + u'_' + field});
            }
        };
        compareCount("active", Tr::tr("%1 active size"), measured.active, designed.active, Severity::Warning,
                     "active");
        compareCount("total", Tr::tr("%1 total"), measured.total, designed.total(), Severity::Warning,
                     "front");
        // No source says from which edge a controller counts, so a difference is only a note.
        compareCount("start", Tr::tr("%1 start of picture"), measured.firstActive, designed.backWithSync(),
                     Severity::Note, "back");
        if (measured.total > 0) {
            const auto polarityName = [](bool positive) {
                return positive ? Tr::tr("positive") : Tr::tr("negative");
            };
            rows.push_back({prefix + "-polarity", fill(Tr::tr("%1 sync polarity"), direction),
                            polarityName(measured.syncPositive), polarityName(designed.syncPositive),
                            measured.syncPositive == designed.syncPositive, Severity::Note,
                            prefix + "_polarity"});
        }
    }

    std::vector<SignalComparison> rows;
};

Finding missingLockFinding(SignalLock lock)
{
    Finding finding{.code = "timing.not-locked", .field = {"timing", "measured"}};
    if (lock == SignalLock::Stopped) {
        finding.message = Tr::tr("The controller is not measuring its video input, as is usual in pattern "
                                 "mode. Switch to video mode to compare.");
    } else if (lock == SignalLock::Searching) {
        finding.message = Tr::tr("The controller is still looking for a video signal.");
    } else {
        finding.severity = Severity::Warning;
        finding.message = Tr::tr("The controller could not lock to the video signal. Check the cable, the "
                                 "port and the source's mode.");
    }
    return finding;
}

} // namespace

MeasuredSignal signalOf(const VideoTiming& timing)
{
    const auto measure = [](const AxisTiming& axis) {
        return MeasuredAxis{axis.active, axis.total(), axis.backWithSync(), axis.syncPositive};
    };
    return {SignalLock::Locked,         static_cast<double>(timing.pixelClockHz),
            timing.lineRateHz(),        timing.refreshHz(),
            measure(timing.horizontal), measure(timing.vertical)};
}

std::vector<SignalComparison> compareSignal(const MeasuredSignal& measured, const VideoTiming& timing)
{
    if (measured.lock != SignalLock::Locked)
        return {};
    SignalComparer comparer;
    comparer.rate("frame-rate", Tr::tr("Frame rate"), measured.frameRateHz, timing.refreshHz());
    comparer.rate("line-rate", Tr::tr("Line rate"), measured.lineRateHz, timing.lineRateHz());
    comparer.rate("pixel-clock", Tr::tr("Pixel clock"), measured.pixelClockHz,
                  static_cast<double>(timing.pixelClockHz));
    comparer.axis("h", Tr::tr("Horizontal"), measured.horizontal, timing.horizontal);
    comparer.axis("v", Tr::tr("Vertical"), measured.vertical, timing.vertical);
    return comparer.rows;
}

Findings compareTimings(const MeasuredSignal& measured, const VideoTiming& timing)
{
    if (measured.lock != SignalLock::Locked)
        return {missingLockFinding(measured.lock)};
    Findings findings;
    for (const SignalComparison& row : compareSignal(measured, timing)) {
        if (!row.agrees) {
            findings.push_back({.severity = row.severity,
                                .code = "timing.measured-" + row.key,
                                .message = fill(Tr::tr("%1: the controller measures %2, the project has %3."),
                                                row.name, row.measured, row.designed),
                                .field = {"timing", row.field},
                                .source = Tr::tr("measured by the controller")});
        }
    }
    return findings;
}

} // namespace mb
