#include "engine/render/frame_light.h"

namespace mb {
namespace {

/// As many as an 8-bit picture has levels, so that no band shows.
constexpr int rollingBands = 256;

Nanoseconds longestLitTime(const CameraFrame& frame, Nanoseconds lateness, const Playback& playback,
                           std::span<const Showing> seen)
{
    PerLed<Nanoseconds> lit;
    for (const Showing& showing : seen) {
        for (const Led led : allLeds) {
            if (playback.litLeds(playback.steps[showing.entry])[led])
                lit[led] += timeSeen(frame, lateness, showing.start, showing.exposureEnd);
        }
    }
    return std::max({lit.red, lit.green, lit.blue});
}

} // namespace

FrameLight lightOfFrame(const CameraFrame& frame, const Playback& playback,
                        const std::vector<Showing>& showings, const Progress& progress)
{
    const std::span<const Showing> seen = showingsSeenBy(frame, showings);
    const int bands = frame.sweep.count() > 0 ? rollingBands : 1;
    const auto latenessOf = [&](int band) {
        return frame.sweep * (playback.flippedTopBottom ? bands - 1 - band : band) / std::max(bands - 1, 1);
    };

    FrameLight light;
    for (int band = 0; band < bands; ++band) {
        progress.report(0, 1);
        light.fullScale = std::max(light.fullScale, longestLitTime(frame, latenessOf(band), playback, seen));
    }
    if (light.fullScale.count() == 0)
        return light;

    for (const Showing& showing : seen) {
        progress.report(0, 1);
        const Step& step = playback.steps[showing.entry];
        FrameLight::OfPicture& picture = light.pictures[showing.picture];
        picture.bands.resize(bands);
        for (int bit = 0; bit < step.bitDepth(); ++bit) {
            const int plane = step.planes ? step.planes->first + bit : 0;
            const Nanoseconds start = startOfBit(showing, bit, step.bitDepth());
            const Nanoseconds end = startOfBit(showing, bit - 1, step.bitDepth());
            picture.planeMask |= step.planes ? 1U << plane : 0;
            for (int band = 0; band < bands; ++band) {
                const double share =
                    std::chrono::duration<double>(timeSeen(frame, latenessOf(band), start, end)) /
                    light.fullScale;
                const LedSet leds = playback.litLeds(step);
                picture.bands[band].add(
                    plane, step.planes ? 1 : 0, step.inverted,
                    {leds.red ? share : 0, leds.green ? share : 0, leds.blue ? share : 0});
            }
        }
    }
    return light;
}

} // namespace mb
