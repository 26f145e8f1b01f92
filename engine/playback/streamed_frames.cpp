#include "engine/playback/streamed_frames.h"

#include "engine/core/text.h"

namespace mb {

std::vector<Picture> framesToStream(const Playback& playback)
{
    std::vector<Picture> frames;
    for (const Step& step : playback.steps) {
        if (playback.isStreamed && (frames.empty() || isExternal(step.trigger)))
            frames.push_back(playback.picture(step.picture));
    }
    return frames;
}

Findings checkDisplay(const Playback& playback, const DisplayOutput& display)
{
    Findings findings;
    const QSize native = playback.mirrors;
    if (display.pixels != native) {
        findings.push_back(
            {Severity::Error, "display.not-native",
             fill(Tr::tr("The display is %1 × %2, not the native %3 × %4. Scaling on the way to "
                         "the mirrors would mix up the planes."),
                  display.pixels.width(), display.pixels.height(), native.width(), native.height())});
    }
    const double projectHz = 1e9 / static_cast<double>(playback.framePeriod.count());
    if (std::abs(display.refreshHz - projectHz) > projectHz / 100) {
        findings.push_back({Severity::Warning, "display.other-rate",
                            fill(Tr::tr("The display runs at %1, but the Timing page says %2."),
                                 formatFrequency(display.refreshHz), formatFrequency(projectHz))});
    }
    if (const std::size_t frames = framesToStream(playback).size(); frames > 1) {
        findings.push_back(
            {Severity::Note, "display.not-locked",
             fill(Tr::tr("The %1 frames change by the computer's clock, which is not locked to "
                         "VSYNC, so one may be repeated or skipped."),
                  frames)});
    }
    return findings;
}

} // namespace mb
