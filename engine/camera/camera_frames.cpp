#include "engine/camera/camera_frames.h"

#include "engine/core/text.h"
#include <algorithm>

namespace mb {
namespace {

/// The pins' delays go in steps of 107 ns, which are no reason for a finding.
constexpr Nanoseconds leastFaultyLight = Microseconds(1);

bool startsCameraFrame(CameraTrigger trigger, const Playback& playback, const Showing& showing,
                       const Showing* before)
{
    const Step& step = playback.steps[showing.entry];
    if (trigger == CameraTrigger::Out1)
        return !step.sharesExposure || before == nullptr;
    if (trigger == CameraTrigger::Out2)
        return showing.marksStart;
    if (playback.pins.alternatesPairs)
        return before != nullptr && showing.entry % 2 == 0 && before->entry % 2 != 0;
    return !playback.isStreamed && isExternal(step.trigger);
}

/// With their triggers, their showings, and the time that those take as the exposure.
std::vector<CameraFrame> triggeredFrames(CameraTrigger trigger, const Playback& playback,
                                         const std::vector<Showing>& showings)
{
    const Nanoseconds shift = triggerShift(playback.pins, trigger);
    // A clock's falling edge changes to the other pattern of the pair, which is not the frame's.
    const bool takesOneShowing = trigger == CameraTrigger::OwnClock && playback.pins.alternatesPairs;
    std::vector<CameraFrame> frames;
    for (int index = 0; index < std::ssize(showings); ++index) {
        const Showing& showing = showings[index];
        if (startsCameraFrame(trigger, playback, showing, index > 0 ? &showings[index - 1] : nullptr))
            frames.push_back({.trigger = showing.start + shift, .firstShowing = index});
        else if (frames.empty() || takesOneShowing)
            continue;
        CameraFrame& frame = frames.back();
        frame.endShowing = index + 1;
        frame.exposure = showing.exposureEnd - showings[frame.firstShowing].start;
    }
    return frames;
}

/// A camera on its own clock takes a frame at every tick, also where the projector has lost the edge.
std::vector<CameraFrame> withUnansweredTicks(const std::vector<CameraFrame>& answered, Nanoseconds period,
                                             const std::vector<Showing>& showings)
{
    std::vector<CameraFrame> frames;
    for (const CameraFrame& frame : answered) {
        while (!frames.empty() && frames.back().trigger + period < frame.trigger) {
            const Nanoseconds tick = frames.back().trigger + period;
            const auto begun = static_cast<int>(
                std::ranges::upper_bound(showings, tick, {}, &Showing::start) - showings.begin());
            const int next = std::max(begun, frames.back().showing() + 1);
            frames.push_back({.trigger = tick,
                              .exposure = frames.back().exposure,
                              .firstShowing = next,
                              .endShowing = next});
        }
        frames.push_back(frame);
    }
    return frames;
}

struct SeenByRows {
    Nanoseconds least;
    Nanoseconds most;
};

SeenByRows seenByRows(const CameraFrame& frame, const Showing& showing)
{
    const auto seenAt = [&](Nanoseconds lateness) {
        return timeSeen(frame, lateness, showing.start, showing.exposureEnd);
    };
    // What a row sees rises and then falls with its lateness; a row that opens with the light sees most.
    return {std::min(seenAt({}), seenAt(frame.sweep)),
            seenAt(std::clamp(showing.start - frame.opens, Nanoseconds(0), frame.sweep))};
}

std::optional<RigFault> strayLight(const CameraFrame& frame, const Playback& playback,
                                   const std::vector<Showing>& showings)
{
    const int entry = showings[frame.firstShowing].entry;
    std::optional<RigFault> worst;
    for (const Showing& showing : showingsSeenBy(frame, showings)) {
        const auto index = &showing - showings.data();
        const bool isOwn =
            (index >= frame.firstShowing && index < frame.endShowing) || showing.entry == entry;
        if (isOwn || !playback.givesLight(playback.steps[showing.entry]))
            continue;
        const Nanoseconds seen = seenByRows(frame, showing).most;
        if (seen >= leastFaultyLight && (!worst || seen > worst->amount)) {
            worst = {.kind = RigFaultKind::StrayLight,
                     .time = std::max(showing.start, frame.opens),
                     .showing = frame.firstShowing,
                     .entry = entry,
                     .amount = seen,
                     .strayEntry = showing.entry};
        }
    }
    return worst;
}

std::optional<RigFault> partialLight(const CameraFrame& frame, const Playback& playback,
                                     const std::vector<Showing>& showings)
{
    for (int index = frame.firstShowing; index < frame.endShowing; ++index) {
        const Showing& showing = showings[index];
        const Step& step = playback.steps[showing.entry];
        if (!playback.givesLight(step))
            continue;
        const auto [least, most] = seenByRows(frame, showing);
        const Nanoseconds exposure = showing.exposureEnd - showing.start;
        if (most - least >= leastFaultyLight)
            return RigFault{RigFaultKind::UnequalRows, frame.opens, index, showing.entry, least, most};
        if (step.bitDepth() > 1 && exposure - least >= leastFaultyLight)
            return RigFault{RigFaultKind::CutGreys, frame.opens, index, showing.entry, least, exposure};
        if (seesLittleOf(frame, showing.start, showing.exposureEnd))
            return RigFault{RigFaultKind::LittleLight, frame.opens, index, showing.entry, least, exposure};
    }
    return std::nullopt;
}

std::vector<RigFault> faultsOfFrame(const CameraFrame& frame, const Playback& playback,
                                    const Waveforms& played)
{
    if (!frame.number) {
        return {{.kind = RigFaultKind::MissedTrigger,
                 .time = frame.trigger,
                 .showing = frame.showing(),
                 .entry = played.showings[frame.showing()].entry,
                 .amount = frame.readyAt - frame.trigger}};
    }
    const bool isCutByTheEnd = !played.isFinished && frame.endShowing == std::ssize(played.showings);
    // A frame with no pattern of its own comes of a lost trigger, which is the fault to mend.
    if (isCutByTheEnd || frame.firstShowing == frame.endShowing)
        return {};
    std::vector<RigFault> faults;
    for (const auto& fault :
         {strayLight(frame, playback, played.showings), partialLight(frame, playback, played.showings)}) {
        if (fault)
            faults.push_back(*fault);
    }
    return faults;
}

} // namespace

Nanoseconds triggerShift(const Signals& pins, CameraTrigger trigger)
{
    if (trigger == CameraTrigger::OwnClock)
        return -pins.in1Delay;
    return trigger == CameraTrigger::Out1 ? pins.out1.rising : pins.out2Rising;
}

std::vector<CameraFrame> cameraFrames(const Camera& camera, const Playback& playback,
                                      const Stimulus& stimulus, const Waveforms& played)
{
    std::vector<CameraFrame> frames = triggeredFrames(camera.trigger, playback, played.showings);
    if (camera.trigger == CameraTrigger::OwnClock && stimulus.in1.clockPeriod.count() > 0)
        frames = withUnansweredTicks(frames, stimulus.in1.clockPeriod, played.showings);
    std::optional<Nanoseconds> busyUntil;
    int taken = 0;
    for (CameraFrame& frame : frames) {
        frame.opens = frame.trigger + camera.delay;
        if (camera.exposure)
            frame.exposure = *camera.exposure;
        frame.sweep = camera.shutter == Shutter::Rolling ? camera.readout : Microseconds(0);
        if (!busyUntil || frame.trigger >= *busyUntil) {
            frame.number = taken++;
            busyUntil = frame.closes() + camera.readout;
        }
        frame.readyAt = *busyUntil;
        frame.faults = faultsOfFrame(frame, playback, played);
    }
    return frames;
}

std::span<const Showing> showingsSeenBy(const CameraFrame& frame, const std::vector<Showing>& showings)
{
    const auto first = std::ranges::upper_bound(showings, frame.opens, {}, &Showing::exposureEnd);
    return {first, std::ranges::lower_bound(first, showings.end(), frame.closes() + frame.sweep, {},
                                            &Showing::start)};
}

Nanoseconds timeSeen(const CameraFrame& frame, Nanoseconds lateness, Nanoseconds start, Nanoseconds end)
{
    return std::max(std::min(end, frame.closes() + lateness) - std::max(start, frame.opens + lateness),
                    Nanoseconds(0));
}

bool seesLittleOf(const CameraFrame& frame, Nanoseconds start, Nanoseconds end)
{
    return 2 * timeSeen(frame, {}, start, end) < std::min(frame.exposure, end - start);
}

QString describe(const CameraFrame& frame)
{
    if (!frame.faults.empty())
        return describe(frame.faults.front());
    if (frame.firstShowing == frame.endShowing)
        return Tr::tr("The projector loses this edge of the camera's clock.");
    return fill(frame.sweep.count() > 0 ? Tr::tr("Each row is exposed for %1, and all see the same.")
                                        : Tr::tr("All rows are exposed for %1."),
                formatDuration(frame.exposure));
}

} // namespace mb
