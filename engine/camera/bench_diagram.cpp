#include "engine/camera/bench_diagram.h"

#include <algorithm>

namespace mb {
namespace {

void addCameraTraces(Waveforms& waveforms, const std::vector<CameraFrame>& frames, Shutter shutter)
{
    Waveform firstRow{"CAMERA", WaveformKind::Frame};
    Waveform lastRow{"LAST_ROW", WaveformKind::Frame};
    Waveform readout{"READOUT"};
    for (const CameraFrame& frame : frames) {
        if (!frame.number)
            continue;
        firstRow.extend({frame.opens, frame.closes(), *frame.number}, waveforms.duration);
        lastRow.extend({frame.opens + frame.sweep, frame.closes() + frame.sweep, *frame.number},
                       waveforms.duration);
        readout.extend({frame.closes(), frame.readyAt}, waveforms.duration);
    }
    waveforms.traces.push_back(firstRow);
    if (shutter == Shutter::Rolling)
        waveforms.traces.push_back(lastRow);
    waveforms.traces.push_back(readout);
}

} // namespace

Stimulus diagramStimulus(const Rig& rig, const Playback& playback)
{
    Stimulus stimulus = stimulusOf(rig, playback);
    const Rehearsal rehearsal = rehearse(playback, rig);
    const Nanoseconds end = rehearsal.endOf(rehearsal.tellingPass());
    stimulus.duration = std::max<Nanoseconds>(end + end / 8, std::chrono::milliseconds(1));
    return stimulus;
}

Rehearsal benchDiagram(const Playback& playback, const std::optional<Camera>& camera,
                       const Stimulus& stimulus)
{
    Rehearsal rehearsal = rehearse(playback, camera, stimulus, simulate(playback, stimulus));
    Waveforms& waveforms = rehearsal.played;
    if (camera)
        addCameraTraces(waveforms, rehearsal.frames, camera->shutter);
    for (const RigFault& fault : rehearsal.faults) {
        waveforms.marks.push_back({fault.kind == RigFaultKind::LostTrigger ? "TRIG_IN_1" : "CAMERA",
                                   std::max(fault.time, Nanoseconds(0)), severityOf(fault.kind),
                                   describe(fault)});
    }
    std::ranges::stable_sort(waveforms.marks, {}, &WaveformMark::time);
    return rehearsal;
}

void markEntries(Waveforms& waveforms, const std::vector<EntryFaults>& broken)
{
    for (const auto& [finding, entries] : broken) {
        for (const Showing& showing : waveforms.showings) {
            if (finding.severity != Severity::Note && std::ranges::binary_search(entries, showing.entry))
                waveforms.marks.push_back({"PATTERN", showing.start, finding.severity, finding.message});
        }
    }
    std::ranges::stable_sort(waveforms.marks, {}, &WaveformMark::time);
}

Waveform periodTrace(const Waveforms& waveforms)
{
    Waveform periods{"PERIOD", WaveformKind::Entry};
    for (const Showing& showing : waveforms.showings)
        periods.extend({showing.start, showing.periodEnd, showing.entry}, waveforms.duration);
    return periods;
}

} // namespace mb
