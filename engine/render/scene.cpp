#include "engine/render/scene.h"

#include "engine/core/text.h"
#include "engine/render/test_patterns.h"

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

std::optional<int> planeShownAt(Nanoseconds time, const Showing& showing, const TableEntry& entry)
{
    const auto planes = planesOf(entry);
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

void showVideoSource(Scene& scene, const Program& program)
{
    const VideoInput& input = program.settings.video;
    if (input.source == InputSource::TestPattern) {
        scene.still = testPatternSketch(input.testPatternCode, scene.mirrors);
        scene.title =
            fill(Tr::tr("Test pattern: %1"), scene.still.isNull() ? toText(input.testPatternCode)
                                                                  : testPatternName(input.testPatternCode));
        scene.remark = scene.still.isNull()
                           ? Tr::tr("The controller has no test pattern with this number.")
                           : Tr::tr("A sketch: its true spacing and colours are not published");
    } else if (input.source == InputSource::FlashPicture) {
        scene.still = pictureAt(program, 0);
        scene.title = Tr::tr("Flash picture 0");
        scene.remark = scene.still.isNull()
                           ? Tr::tr("The controller shows a picture from its flash. Open the "
                                    "flash image to see it here.")
                           : Tr::tr("Video mode");
    } else {
        scene.title = Tr::tr("Video mode");
        scene.remark =
            fill(Tr::tr("The mirrors follow the video on the %1, which is not known here."),
                 input.source == InputSource::FpdLink ? Tr::tr("FPD-Link port") : Tr::tr("parallel port"));
    }
}

} // namespace

std::optional<PlaneRange> planesOf(const TableEntry& entry)
{
    if (!usesPlanes(entry.patternNumber, entry.bitDepth))
        return std::nullopt;
    return PlaneRange{firstPlane(entry.patternNumber, entry.bitDepth), entry.bitDepth};
}

Scene Scene::ofSequence(const Program& program, QSize mirrors, Nanoseconds framePeriod)
{
    Scene scene{.mirrors = mirrors, .program = program, .timeline = buildTimeline(program, framePeriod)};
    if (scene.isStill()) {
        scene.title = Tr::tr("No patterns");
        scene.remark = Tr::tr("The sequence has no entries yet.");
    }
    return scene;
}

Scene Scene::ofController(const Program& program, QSize mirrors, Nanoseconds framePeriod)
{
    if (program.settings.displayMode == DisplayMode::Pattern)
        return ofSequence(program, mirrors, framePeriod);
    Scene scene{.mirrors = mirrors, .program = {.settings = program.settings}};
    showVideoSource(scene, program);
    return scene;
}

Scene Scene::ofPackedFrame(const Picture& picture, QSize mirrors, const QString& title)
{
    return {.mirrors = mirrors,
            .program = {.source = PatternSource::VideoPort},
            .still = picture,
            .title = title};
}

Scene Scene::ofPicture(const Picture& picture, QSize mirrors, const QString& title)
{
    return {.mirrors = mirrors, .still = picture, .title = title};
}

bool Scene::usesVideoPort() const
{
    return program.source == PatternSource::VideoPort;
}

Nanoseconds Scene::integrationTime(const ViewSettings& settings) const
{
    if (settings.view == View::Eye)
        return std::min<Nanoseconds>(timeline.duration, eyeIntegrationTime);
    return settings.exposure.value_or(timeline.duration);
}

std::vector<Nanoseconds> Scene::stepTimes(const ViewSettings& settings) const
{
    // Whole passes give the same sum wherever they begin.
    if (isStill() ||
        (integrates(settings.view) && integrationTime(settings) % timeline.duration == Nanoseconds(0)))
        return {Nanoseconds(0)};
    std::vector<Nanoseconds> times;
    for (const Showing& showing : timeline.showings) {
        times.push_back(showing.start);
        const auto planes = planesOf(program.entries[showing.entry]);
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
        const Nanoseconds start = span == timeline.duration ? Nanoseconds(0) : time;
        const Nanoseconds end = program.repeat ? start + span : std::min(start + span, timeline.duration);
        for (const Showing& showing : timeline.showings) {
            moment.litTimes.push_back(litUntil(end, showing, timeline.duration) -
                                      litUntil(start, showing, timeline.duration));
        }
        return moment;
    }
    const Showing& showing = timeline.showings[std::max(timeline.showingAt(time), 0)];
    moment.entry = showing.entry;
    moment.dark = time >= showing.exposureEnd && time > showing.start;
    if (settings.view == View::Plane && !moment.plane)
        moment.plane = planeShownAt(time, showing, program.entries[showing.entry]);
    return moment;
}

} // namespace mb
