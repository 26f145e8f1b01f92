#include "engine/playback/waveforms.h"

#include <algorithm>
#include <bit>
#include <map>

namespace mb {
namespace {

/// A numbered trace becomes a wire that is high while it has a value, and a wire for each bit of that.
std::vector<Waveform> singleWires(const Waveforms& waveforms)
{
    std::vector<Waveform> wires;
    for (const Waveform& trace : waveforms.traces) {
        wires.push_back(trace);
        unsigned usedBits = 0;
        for (const Interval& interval : trace.intervals)
            usedBits |= trace.kind == WaveformKind::Wire ? 0U : static_cast<unsigned>(interval.value);
        for (int bit = 0; bit < static_cast<int>(std::bit_width(usedBits)); ++bit) {
            Waveform wire = trace;
            wire.name += "_" + QString::number(bit);
            std::erase_if(wire.intervals,
                          [bit](const Interval& interval) { return (interval.value >> bit & 1) == 0; });
            wires.push_back(std::move(wire));
        }
    }
    return wires;
}

} // namespace

QByteArray vcdText(const Waveforms& waveforms)
{
    // PulseView makes a sample for every unit of time, so the unit is as coarse as the delay steps allow.
    constexpr Nanoseconds unit(100);
    const std::vector<Waveform> wires = singleWires(waveforms);
    QByteArray text = "$version Mirrorbench $end\n$timescale 100 ns $end\n$scope module projector $end\n";
    std::map<qint64, std::map<char, bool>> levels;
    char code = '%';
    for (const Waveform& wire : wires) {
        text += QByteArray("$var wire 1 ") + code + ' ' + wire.name.toLatin1() + " $end\n";
        levels[0][code] = false;
        for (const Interval& high : wire.intervals) {
            levels[(high.start + unit / 2) / unit][code] = true;
            levels[(high.end + unit / 2) / unit][code] = false;
        }
        ++code;
    }
    text += "$upscope $end\n$enddefinitions $end\n";

    std::map<char, bool> present;
    for (const auto& [time, changes] : levels) {
        QByteArray lines;
        for (const auto& [wire, high] : changes) {
            const auto [known, isNew] = present.try_emplace(wire, high);
            if (std::exchange(known->second, high) != high || isNew)
                lines += QByteArray(high ? "1" : "0") + wire + '\n';
        }
        if (!lines.isEmpty())
            text += '#' + QByteArray::number(time) + '\n' + lines;
    }
    if (const qint64 end = waveforms.duration / unit; end > levels.rbegin()->first)
        text += '#' + QByteArray::number(end) + '\n';
    return text;
}

} // namespace mb
