#pragma once

#include "engine/core/finding.h"
#include "engine/playback/sequencer.h"

namespace mb {

/// What is connected to a trigger input in a simulation.
struct TriggerDrive {
    /// A square wave that starts low and first rises after half a period; none if zero.
    Nanoseconds clockPeriod{0};
    /// Single pulses, each high for `pulseWidth`.
    std::vector<Nanoseconds> pulses;
    Nanoseconds pulseWidth = Microseconds(100);
};

struct Stimulus {
    Nanoseconds duration{0};
    TriggerDrive in1;
    TriggerDrive in2;
    /// In place of `in1`, each step that waits for TRIG_IN_1 gets its edge the moment it may. Pairs are shown
    /// once each, unless `in2` is driven.
    bool promptsIn1 = false;
};

struct Interval {
    Nanoseconds start{0};
    Nanoseconds end{0};
    int value = 1;

    bool operator==(const Interval&) const = default;
};

enum class WaveformKind {
    Wire,    ///< high during its intervals
    Entry,   ///< the values are entries, from 0
    Plane,   ///< the values are planes, with 0 for G0
    Picture, ///< the values are flash indexes
    Frame,   ///< the values are camera frames, from 0
};

struct Waveform {
    QString name; ///< fit for a VCD file: "TRIG_OUT_1"
    WaveformKind kind = WaveformKind::Wire;
    LedSet leds;                     ///< for an LED enable, which one
    std::vector<Interval> intervals; ///< in order and apart

    /// The value of the interval that holds `time`.
    [[nodiscard]] std::optional<int> valueAt(Nanoseconds time) const;
    /// Adds the part of an interval that lies after the last one and before `limit`. Wires join where they
    /// touch.
    void extend(Interval interval, Nanoseconds limit);
};

/// A fault, at the place where it happens.
struct WaveformMark {
    QString trace;
    Nanoseconds time{0};
    Severity severity = Severity::Error;
    QString text;
};

struct Waveforms {
    std::vector<Waveform> traces;
    std::vector<Showing> showings;
    /// Less than was asked for if that would have held too many showings or edges.
    Nanoseconds duration{0};
    bool isFinished = false;         ///< steps that play once have all been shown
    std::vector<WaveformMark> marks; ///< in order of time

    /// Throws std::out_of_range for an unknown name.
    [[nodiscard]] const Waveform& trace(const QString& name) const;
};

/// A little more than one pass, with the inputs clocked just slowly enough if the sequence waits for them.
Stimulus defaultStimulus(const Playback& playback);

/// The showings, and of the traces only TRIG_IN_1 and TRIG_IN_2. It follows far longer than simulate().
Waveforms play(const Playback& playback, const Stimulus& stimulus);

/// Plays the steps against the stimulus. The traces are PATTERN, PLANE, LED_R, LED_G, LED_B, VSYNC,
/// TRIG_IN_1, TRIG_IN_2, TRIG_OUT_1, TRIG_OUT_2 and LOAD. TI publishes neither the order of a pattern's
/// planes nor the width of the TRIG_OUT_2 and VSYNC pulses; those are drawn highest bit first and 20 µs wide.
Waveforms simulate(const Playback& playback, const Stimulus& stimulus);

/// A Value Change Dump for PulseView or GTKWave. Numbered traces are written bit by bit, since PulseView
/// reads single wires best.
QByteArray vcdText(const Waveforms& waveforms);

} // namespace mb
