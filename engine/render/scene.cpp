#include "engine/render/scene.h"

#include "engine/core/text.h"

#include <algorithm>

namespace mb {
namespace {

/// When a bit's plane comes up. The controller's own order is not published: we show the highest bit first,
/// each for its binary share of the exposure.
Nanoseconds startOfBit(const Showing& showing, int bit, int bitDepth)
{
    const int highest = highestValue(bitDepth);
    return showing.start +
           (showing.exposureEnd - showing.start) * (highest - highestValue(bit + 1)) / highest;
}

std::optional<int> planeShownAt(Nanoseconds time, const Showing& showing,
                                const std::optional<PlaneRange>& planes)
{
    if (!planes)
        return std::nullopt;
    int bit = 0;
    while (bit + 1 < planes->bitDepth && startOfBit(showing, bit, planes->bitDepth) > time)
        ++bit;
    return planes->first + bit;
}

/// How long the showing has been lit in all passes up to `time`.
Nanoseconds litUntil(Nanoseconds time, const Showing& showing, Nanoseconds pass)
{
    const Nanoseconds exposure = showing.exposureEnd - showing.start;
    return time / pass * exposure + std::clamp(time % pass - showing.start, Nanoseconds(0), exposure);
}

} // namespace

Scene Scene::ofPlayback(Playback playback)
{
    if (playback.still)
        playback.steps.clear();
    else if (playback.steps.empty())
        playback.still =
            Still{.title = Tr::tr("No patterns"), .remark = Tr::tr("The sequence has no entries yet.")};
    return {std::move(playback)};
}

Scene Scene::ofPackedFrame(const Picture& picture, QSize mirrors, const QString& title)
{
    return {{.mirrors = mirrors, .isStreamed = true, .still = Still{picture, title}}};
}

Scene Scene::ofStill(const Still& still, QSize mirrors)
{
    return {{.mirrors = mirrors, .still = still}};
}

Nanoseconds Scene::integrationTime(const ViewSettings& settings) const
{
    if (settings.view == View::Eye)
        return std::min<Nanoseconds>(timeline().duration, eyeIntegrationTime);
    return settings.exposure.value_or(timeline().duration);
}

std::vector<Nanoseconds> Scene::stepTimes(const ViewSettings& settings) const
{
    // Whole passes give the same sum wherever they begin.
    if (isStill() ||
        (integrates(settings.view) && integrationTime(settings) % timeline().duration == Nanoseconds(0)))
        return {Nanoseconds(0)};
    std::vector<Nanoseconds> times;
    for (const Showing& showing : timeline().showings) {
        times.push_back(showing.start);
        const auto planes = playback.steps[showing.entry].planes;
        if (settings.view == View::Plane && !settings.plane && planes) {
            for (int bit = planes->bitDepth - 2; bit >= 0; --bit)
                times.push_back(startOfBit(showing, bit, planes->bitDepth));
        }
    }
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times;
}

Moment Scene::momentAt(Nanoseconds time, const ViewSettings& settings) const
{
    Moment moment;
    if (settings.view == View::Plane && (!isStill() || usesVideoPort()))
        moment.plane = settings.plane;
    if (isStill())
        return moment;
    if (integrates(settings.view)) {
        const Nanoseconds span = integrationTime(settings);
        const Nanoseconds start = span == timeline().duration ? Nanoseconds(0) : time;
        const Nanoseconds end = playback.repeats ? start + span : std::min(start + span, timeline().duration);
        for (const Showing& showing : timeline().showings) {
            moment.litTimes.push_back(litUntil(end, showing, timeline().duration) -
                                      litUntil(start, showing, timeline().duration));
        }
        return moment;
    }
    const Showing& showing = timeline().showings[std::max(timeline().showingAt(time), 0)];
    moment.entry = showing.entry;
    moment.dark = time >= showing.exposureEnd && time > showing.start;
    if (settings.view == View::Plane && !moment.plane)
        moment.plane = planeShownAt(time, showing, playback.steps[showing.entry].planes);
    return moment;
}

} // namespace mb
