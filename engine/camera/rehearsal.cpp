#include "engine/camera/rehearsal.h"

#include "engine/camera/lost_triggers.h"
#include "engine/core/text.h"
#include <algorithm>
#include <cmath>

namespace mb {
namespace {

std::vector<int> passesOf(const Playback& playback, const Stimulus& stimulus,
                          const std::vector<Showing>& showings)
{
    std::vector<int> passes(showings.size());
    // Clocked pairs are rehearsed for one round of TRIG_IN_2, in which each comes many times.
    if (!playback.repeats || (playback.pins.alternatesPairs && !stimulus.promptsIn1))
        return passes;
    for (std::size_t index = 1; index < showings.size(); ++index) {
        const bool wraps =
            showings[index].entry == 0 && showings[index - 1].entry + 1 == std::ssize(playback.steps);
        passes[index] = passes[index - 1] + (wraps ? 1 : 0);
    }
    return passes;
}

Nanoseconds rehearsalTime(const Rig& rig, const Playback& playback, const Stimulus& stimulus)
{
    using Seconds = std::chrono::duration<double>;
    // Far beyond any use, and far within what a count of nanoseconds holds.
    constexpr Seconds longest = std::chrono::years(30);
    const auto stepCount = static_cast<double>(std::max<qint64>(std::ssize(playback.steps), 1));
    Seconds time = Seconds(stimulus.in2.clockPeriod) * std::ceil(stepCount / 2);
    if (!playback.pins.alternatesPairs || stimulus.promptsIn1) {
        const auto waits = static_cast<double>(
            playback.isStreamed ? 0 : std::ranges::count_if(playback.steps, isExternal, &Step::trigger));
        const Seconds pass = playback.timeline.duration + Seconds(stimulus.in1.clockPeriod) * waits;
        const double counted = std::max(std::ceil(playback.patternCount / stepCount), 1.0);
        const bool followsTheCount = rig.camera && rig.camera->trigger == CameraTrigger::Out2;
        // The third pass only ends the frames of the second.
        time = pass * (!playback.repeats ? counted
                       : followsTheCount ? 2 * counted + 1
                                         : 3) +
               playback.pins.in1Delay;
        // A clock on TRIG_IN_2 halts the sequence half of the time.
        if (stimulus.in2.clockPeriod.count() > 0)
            time = 2 * (time + stimulus.in2.clockPeriod);
    }
    return std::chrono::ceil<Microseconds>(std::min(time, longest));
}

} // namespace

std::vector<RigFault> Rehearsal::firstFaults(RigFaultKind kind) const
{
    std::vector<RigFault> first;
    for (const RigFault& fault : faults) {
        if (fault.kind == kind && (first.empty() || passes[fault.showing] == passes[first.front().showing]))
            first.push_back(fault);
    }
    return first;
}

int Rehearsal::tellingPass() const
{
    const auto missed = std::ranges::find(faults, RigFaultKind::MissedTrigger, &RigFault::kind);
    if (missed != faults.end())
        return passes[missed->showing];
    return faults.empty() ? 0 : passes[std::ranges::min(faults, {}, &RigFault::showing).showing];
}

std::vector<CameraFrame> Rehearsal::framesOf(int pass) const
{
    std::vector<CameraFrame> some;
    std::ranges::copy_if(frames, std::back_inserter(some),
                         [&](const CameraFrame& frame) { return passOf(frame) == pass; });
    return some;
}

QString Rehearsal::entriesOf(const CameraFrame& frame) const
{
    if (frame.firstShowing == frame.endShowing)
        return Tr::tr("no new entry");
    const int first = played.showings[frame.firstShowing].entry;
    const int last = played.showings[frame.endShowing - 1].entry;
    return first == last ? fill(Tr::tr("entry %1"), first + 1)
                         : fill(Tr::tr("entries %1 to %2"), first + 1, last + 1);
}

Nanoseconds Rehearsal::endOf(int pass) const
{
    const auto shown = std::ranges::upper_bound(passes, pass) - passes.begin();
    const Nanoseconds end = shown == 0 ? Nanoseconds(0) : played.showings[shown - 1].periodEnd;
    const std::vector<CameraFrame> own = framesOf(pass);
    return own.empty() ? end : std::max(end, own.back().readyAt);
}

Stimulus stimulusOf(const Rig& rig, const Playback& playback)
{
    const bool namesAClock = rig.in1Clock().count() > 0 || rig.in2Period.count() > 0;
    // Pairs need both inputs, so a clock is made up for the one that has none.
    Stimulus stimulus = playback.pins.alternatesPairs && namesAClock ? defaultStimulus(playback)
                                                                     : Stimulus{.promptsIn1 = true};
    if (rig.in1Clock().count() > 0) {
        stimulus.in1.clockPeriod = rig.in1Clock();
        stimulus.promptsIn1 = false;
    }
    if (rig.in2Period.count() > 0)
        stimulus.in2.clockPeriod = rig.in2Period;
    stimulus.duration = rehearsalTime(rig, playback, stimulus);
    return stimulus;
}

Rehearsal rehearse(const Playback& playback, const std::optional<Camera>& camera, const Stimulus& stimulus,
                   Waveforms played)
{
    Rehearsal rehearsal{.played = std::move(played)};
    rehearsal.passes = passesOf(playback, stimulus, rehearsal.played.showings);
    rehearsal.faults = lostTriggers(playback, stimulus, rehearsal.played);
    if (camera) {
        rehearsal.frames = cameraFrames(*camera, playback, stimulus, rehearsal.played);
        for (const CameraFrame& frame : rehearsal.frames)
            std::ranges::copy(frame.faults, std::back_inserter(rehearsal.faults));
    }
    return rehearsal;
}

Rehearsal rehearse(const Playback& playback, const Rig& rig)
{
    const Stimulus stimulus = stimulusOf(rig, playback);
    return rehearse(playback, rig.camera, stimulus, play(playback, stimulus));
}

} // namespace mb
