#include "engine/playback/waveforms.h"

#include <algorithm>
#include <stdexcept>

namespace mb {
namespace {

constexpr Nanoseconds markerWidth = Microseconds(20);
constexpr qint64 mostDrawnEvents = 20'000;
/// Twice the highest pattern count, and a pass more.
constexpr qint64 mostPlayedEvents = 140'000;

void invert(Waveform& wire, Nanoseconds limit)
{
    Nanoseconds lowSince{0};
    for (const Interval& high : std::exchange(wire.intervals, {})) {
        wire.extend({lowSince, high.start}, limit);
        lowSince = high.end;
    }
    wire.extend({lowSince, limit}, limit);
}

Waveform drivenWire(const QString& name, const TriggerDrive& drive, Nanoseconds limit)
{
    std::vector<Interval> highs;
    highs.reserve(drive.pulses.size());
    for (const Nanoseconds pulse : drive.pulses)
        highs.push_back({pulse, pulse + drive.pulseWidth});
    for (Nanoseconds end = drive.clockPeriod; end.count() > 0 && end < limit + drive.clockPeriod;
         end += drive.clockPeriod)
        highs.push_back({end - drive.clockPeriod / 2, end});
    std::ranges::sort(highs, {}, &Interval::start);
    Waveform wire{name};
    for (const Interval& high : highs)
        wire.extend(high, limit);
    return wire;
}

Nanoseconds affordableDuration(const Playback& playback, const Stimulus& stimulus, qint64 mostEvents)
{
    const Nanoseconds frame = playback.framePeriod;
    const qint64 stepCount = std::max<qint64>(std::ssize(playback.steps), 1);
    const qint64 waits =
        playback.isStreamed ? 0 : std::ranges::count_if(playback.steps, isExternal, &Step::trigger);
    const Nanoseconds meanPeriod =
        std::max<Nanoseconds>(playback.timeline.duration, stimulus.in1.clockPeriod * waits) / stepCount;
    Nanoseconds duration = stimulus.duration;
    for (const Nanoseconds period : {meanPeriod, stimulus.in1.clockPeriod, stimulus.in2.clockPeriod,
                                     playback.isStreamed ? frame : Nanoseconds(0)}) {
        if (period.count() > 0 && duration / period > mostEvents)
            duration = period * mostEvents;
    }
    if (playback.pins.alternatesPairs && !playback.steps.empty()) {
        const auto shortest =
            std::ranges::min(playback.steps, {}, [](const Step& step) { return step.timing.period; });
        duration =
            std::min<Nanoseconds>(duration, std::max(shortest.timing.period, Microseconds(1)) * mostEvents);
    }
    return duration;
}

void runSequencer(Playback playback, const Waveform& in1, const Waveform& in2, Waveforms& played)
{
    struct Edge {
        Nanoseconds time;
        bool second;
        bool high;
    };
    std::vector<Edge> edges;
    for (const Waveform* input : {&in1, &in2}) {
        for (const Interval& high : input->intervals) {
            edges.push_back({high.start, input == &in2, true});
            edges.push_back({high.end, input == &in2, false});
        }
    }
    std::ranges::stable_sort(edges, {}, &Edge::time);

    // A driven TRIG_IN_2 starts low, and in these modes low means halted.
    const bool startsHalted = !in2.intervals.empty() && !playback.pins.alternatesPairs;
    Sequencer sequencer(std::move(playback), [&](const Showing& shown) { played.showings.push_back(shown); });
    if (startsHalted)
        sequencer.pause();
    for (const Edge& edge : edges) {
        sequencer.advanceTo(edge.time);
        edge.second ? sequencer.setTriggerIn2(edge.high) : sequencer.setTriggerIn1(edge.high);
    }
    sequencer.advanceTo(played.duration);
    played.isFinished = sequencer.isFinished();
    sequencer.pause();
}

Playback withoutWaits(Playback playback)
{
    for (Step& step : playback.steps)
        step.trigger = Trigger::Internal;
    if (std::exchange(playback.pins.alternatesPairs, false))
        playback.patternCount = static_cast<int>(playback.steps.size());
    return playback;
}

/// The pulses that would have started the showings when they did start.
Waveform promptingWire(const Playback& playback, const Waveforms& played, Nanoseconds pulseWidth)
{
    Waveform wire{"TRIG_IN_1"};
    for (const Showing& showing : played.showings) {
        const Trigger trigger = playback.steps[showing.entry].trigger;
        const Nanoseconds edge = showing.start - playback.pins.in1Delay;
        if (playback.pins.alternatesPairs)
            wire.extend({edge, showing.entry % 2 == 0 ? showing.periodEnd - playback.pins.in1Delay : edge},
                        played.duration);
        else if (trigger == Trigger::ExternalRising)
            wire.extend({edge, edge + pulseWidth}, played.duration);
        else if (trigger == Trigger::ExternalFalling)
            wire.extend({edge - pulseWidth, edge}, played.duration);
    }
    return wire;
}

/// The pulses that would have gone from each pair to the next when the showings did.
Waveform pairPromptingWire(const Playback& playback, const Waveforms& played, Nanoseconds pulseWidth)
{
    Waveform wire{"TRIG_IN_2"};
    const Nanoseconds lead = playback.pins.in2FallingEdge ? pulseWidth : Nanoseconds(0);
    for (const Showing& showing : played.showings) {
        if (showing.entry % 2 == 0 && showing.start.count() > 0)
            wire.extend({showing.start - lead, showing.start - lead + pulseWidth}, played.duration);
    }
    return wire;
}

Waveforms playUpTo(qint64 mostEvents, const Playback& playback, const Stimulus& stimulus)
{
    Waveforms played{.duration = affordableDuration(playback, stimulus, mostEvents)};
    Waveform in1{"TRIG_IN_1"};
    Waveform in2 = drivenWire("TRIG_IN_2", stimulus.in2, played.duration);
    const bool pairs = playback.pins.alternatesPairs;
    if (stimulus.promptsIn1 && !playback.isStreamed && (!pairs || in2.intervals.empty())) {
        runSequencer(withoutWaits(playback), in1, in2, played);
        in1 = promptingWire(playback, played, stimulus.in1.pulseWidth);
        if (pairs)
            in2 = pairPromptingWire(playback, played, stimulus.in2.pulseWidth);
    } else {
        in1 = drivenWire(in1.name, stimulus.in1, played.duration);
        runSequencer(playback, in1, in2, played);
    }
    played.traces = {std::move(in1), std::move(in2)};
    return played;
}

Waveform planeTrace(const Playback& playback, const Waveforms& played)
{
    Waveform trace{"PLANE", WaveformKind::Plane};
    for (const Showing& showing : played.showings) {
        const Step& step = playback.steps[showing.entry];
        if (!step.planes)
            continue;
        // A showing that is cut short loses its last planes; the others keep their times.
        Showing whole = showing;
        whole.exposureEnd = showing.start + step.timing.exposure;
        const int depth = step.bitDepth();
        for (int bit = depth - 1; bit >= 0; --bit) {
            trace.extend(
                {startOfBit(whole, bit, depth), startOfBit(whole, bit - 1, depth), step.planes->first + bit},
                showing.exposureEnd);
        }
    }
    return trace;
}

Waveform ledTrace(const Playback& playback, const Waveforms& played, Led led)
{
    Waveform trace{"LED_" + ledKey(led).left(1).toUpper()};
    trace.leds[led] = true;
    const EdgeShifts& shifts = playback.pins.ledEnables[led];
    if (playback.manualLeds.value_or(LedSet())[led])
        trace.extend({{}, played.duration}, played.duration);
    for (const Showing& showing : played.showings) {
        if (!playback.manualLeds && playback.steps[showing.entry].leds[led]) {
            trace.extend({showing.start + shifts.rising, showing.exposureEnd + shifts.falling},
                         played.duration);
        }
    }
    return trace;
}

Waveform exposureTrace(const Playback& playback, const Waveforms& played)
{
    const Signals& pins = playback.pins;
    Waveform trace{"TRIG_OUT_1"};
    for (const Showing& showing : played.showings) {
        const Nanoseconds end = std::min(showing.exposureEnd + pins.out1.falling, played.duration);
        Nanoseconds start = showing.start + pins.out1.rising;
        if (playback.steps[showing.entry].sharesExposure && !trace.intervals.empty())
            start = trace.intervals.back().end;
        else if (!trace.intervals.empty() && trace.intervals.back().end >= start)
            // Exposures that follow at once are still separate pulses; how long the line rests is not
            // published.
            trace.intervals.back().end =
                std::max(start - Microseconds(1), trace.intervals.back().start + Nanoseconds(1));
        trace.extend({start, end}, played.duration);
    }
    if (pins.out1ActiveLow)
        invert(trace, played.duration);
    return trace;
}

Waveform startTrace(const Playback& playback, const Waveforms& played)
{
    const Signals& pins = playback.pins;
    Waveform trace{"TRIG_OUT_2"};
    for (const Showing& showing : played.showings) {
        if (showing.marksStart)
            trace.extend({showing.start + pins.out2Rising, showing.start + markerWidth}, played.duration);
    }
    if (pins.out2ActiveLow)
        invert(trace, played.duration);
    return trace;
}

Waveform loadTrace(const Playback& playback, const Waveforms& played)
{
    Waveform trace{"LOAD", WaveformKind::Picture};
    const std::vector<BufferLoad>& loads = playback.pins.loads;
    for (const Showing& showing : played.showings) {
        const auto load = std::ranges::lower_bound(loads, showing.entry, {}, &BufferLoad::step);
        if (load == loads.end() || load->step != showing.entry)
            continue;
        if (!trace.intervals.empty())
            trace.intervals.back().end = std::min(trace.intervals.back().end, showing.start);
        trace.extend({showing.start, showing.start + load->time, load->picture}, played.duration);
    }
    return trace;
}

} // namespace

std::optional<int> Waveform::valueAt(Nanoseconds time) const
{
    const auto interval = std::ranges::upper_bound(intervals, time, {}, &Interval::end);
    return interval != intervals.end() && interval->start <= time ? std::optional(interval->value)
                                                                  : std::nullopt;
}

void Waveform::extend(Interval interval, Nanoseconds limit)
{
    interval.start = std::max(interval.start, intervals.empty() ? Nanoseconds(0) : intervals.back().end);
    interval.end = std::min(interval.end, limit);
    if (interval.end <= interval.start)
        return;
    if (kind == WaveformKind::Wire && !intervals.empty() && intervals.back().end == interval.start)
        intervals.back().end = interval.end;
    else
        intervals.push_back(interval);
}

const Waveform& Waveforms::trace(const QString& name) const
{
    return traces.at(std::ranges::find(traces, name, &Waveform::name) - traces.begin());
}

Stimulus defaultStimulus(const Playback& playback)
{
    Microseconds longest{1000};
    for (const Step& step : playback.steps)
        longest = std::max(longest, step.timing.period);
    const qint64 entries = std::ssize(playback.steps);
    Stimulus stimulus{playback.timeline.duration};
    if (playback.pins.alternatesPairs) {
        stimulus.in1.clockPeriod = 2 * longest;
        stimulus.in2.clockPeriod = 8 * longest;
        stimulus.duration = stimulus.in2.clockPeriod * ((entries + 1) / 2);
    } else if (const auto waits = std::ranges::count_if(playback.steps, isExternal, &Step::trigger);
               waits > 0 && !playback.isStreamed) {
        stimulus.in1.clockPeriod = longest * 5 / 4;
        stimulus.duration += stimulus.in1.clockPeriod * waits;
    }
    stimulus.duration = std::max<Nanoseconds>(stimulus.duration + stimulus.duration / 8, longest);
    return stimulus;
}

Waveforms play(const Playback& playback, const Stimulus& stimulus)
{
    return playUpTo(mostPlayedEvents, playback, stimulus);
}

Waveforms simulate(const Playback& playback, const Stimulus& stimulus)
{
    Waveforms played = playUpTo(mostDrawnEvents, playback, stimulus);

    Waveform patterns{"PATTERN", WaveformKind::Entry};
    for (const Showing& showing : played.showings)
        patterns.extend({showing.start, showing.exposureEnd, showing.entry}, played.duration);
    Waveform vsync{"VSYNC"};
    const Nanoseconds frame = playback.framePeriod;
    for (Nanoseconds time{0}; playback.isStreamed && frame.count() > 0 && time < played.duration;
         time += frame)
        vsync.extend({time, time + markerWidth}, played.duration);

    played.traces = {patterns,
                     planeTrace(playback, played),
                     ledTrace(playback, played, Led::Red),
                     ledTrace(playback, played, Led::Green),
                     ledTrace(playback, played, Led::Blue),
                     vsync,
                     played.trace("TRIG_IN_1"),
                     played.trace("TRIG_IN_2"),
                     exposureTrace(playback, played),
                     startTrace(playback, played),
                     loadTrace(playback, played)};
    return played;
}

} // namespace mb
