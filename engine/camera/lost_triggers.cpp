#include "engine/camera/lost_triggers.h"

#include <algorithm>

namespace mb {
namespace {

/// The way from the start of a step to the next one that waits for an edge.
struct NextWait {
    Trigger edge = Trigger::Internal;
    int steps = 0;
    Nanoseconds time{0};
};

std::vector<NextWait> nextWaits(const std::vector<Step>& steps)
{
    const auto stepCount = static_cast<int>(steps.size());
    std::vector<NextWait> waits(stepCount);
    NextWait wait;
    // Twice round, since the last steps lead to a wait in the next pass.
    for (int place = 2 * stepCount - 1; place >= 0; --place) {
        const Step& step = steps[place % stepCount];
        wait = {wait.edge, wait.steps + 1, wait.time + step.timing.period};
        waits[place % stepCount] = wait;
        if (isExternal(step.trigger))
            wait = {step.trigger};
    }
    return waits;
}

} // namespace

std::vector<RigFault> lostTriggers(const Playback& playback, const Stimulus& stimulus,
                                   const Waveforms& played)
{
    // Pairs follow every edge at once.
    if (stimulus.promptsIn1 || playback.pins.alternatesPairs || !playback.listensToIn1())
        return {};
    const std::vector<Showing>& showings = played.showings;
    const std::vector<NextWait> waits = nextWaits(playback.steps);
    // Where a clock stands at the start is chance, so it counts from the first edge that is taken.
    const auto firstTriggered = std::ranges::find_if(
        showings, [&](const Showing& showing) { return isExternal(playback.steps[showing.entry].trigger); });
    const auto countedFrom = stimulus.in1.clockPeriod.count() > 0 ? firstTriggered : showings.begin();

    std::vector<RigFault> lost;
    const auto offer = [&](Nanoseconds edge, Trigger kind) {
        const Nanoseconds arrival = edge + playback.pins.in1Delay;
        const auto later = std::ranges::upper_bound(showings, arrival, {}, &Showing::start);
        if (later <= countedFrom || arrival >= std::prev(later)->periodEnd)
            return;
        const Showing& running = *std::prev(later);
        const auto index = static_cast<int>(later - showings.begin()) - 1;
        const Step& step = playback.steps[running.entry];
        const NextWait& wait = waits[running.entry];
        const bool startedIt = running.start == arrival && step.trigger == kind;
        const bool isOverByThen = !playback.repeats && index + wait.steps >= playback.patternCount;
        if (!startedIt && !isOverByThen && wait.edge == kind) {
            lost.push_back({.kind = RigFaultKind::LostTrigger,
                            .time = edge,
                            .showing = index,
                            .entry = running.entry,
                            .amount = running.start + wait.time - arrival});
        }
    };
    for (const Interval& high : played.trace("TRIG_IN_1").intervals) {
        offer(high.start, Trigger::ExternalRising);
        offer(high.end, Trigger::ExternalFalling);
    }
    return lost;
}

} // namespace mb
