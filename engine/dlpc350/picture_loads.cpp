#include "engine/dlpc350/picture_loads.h"

#include "engine/project/sequence_limits.h"

namespace mb::dlpc350 {

namespace {

/// From the start of each entry to that of the next, with the waits for the edges of a clock, if there is
/// one.
std::vector<Microseconds> timesToNextEntry(const std::vector<TableEntry>& entries, Microseconds clock)
{
    std::vector<Microseconds> times(entries.size());
    Microseconds now{0};
    // Twice round, since the first pass finds the clock's phase.
    for (std::size_t place = 0; place < 2 * entries.size(); ++place) {
        const Trigger awaited = entries[(place + 1) % entries.size()].trigger;
        Microseconds next = now + entries[place % entries.size()].timing.period;
        if (clock.count() > 0 && isExternal(awaited)) {
            const Microseconds phase = awaited == Trigger::ExternalFalling ? clock / 2 : Microseconds(0);
            next += ((phase - next) % clock + clock) % clock;
        }
        times[place % entries.size()] = next - now;
        now = next;
    }
    return times;
}

} // namespace

std::vector<PictureLoad> pictureLoads(const Project& project, const Program& program)
{
    const SequenceLimits& limits = sequenceLimits(project.chipset());
    const auto tableSize = static_cast<double>(program.imageTable.size());
    if (program.source != PatternSource::Flash || tableSize <= limits.preloadedPictures.value)
        return {};

    const std::vector<int> pictures = pictureIndexes(program);
    const auto entries = static_cast<int>(program.entries.size());
    const Microseconds clock =
        program.triggerMode == TriggerMode::AlternatingPairs ? Microseconds(0) : project.rig.in1Clock();
    const std::vector<Microseconds> times = timesToNextEntry(program.entries, clock);
    std::vector<PictureLoad> loads;
    for (int first = 0, end = 0; first < entries; first = end) {
        PictureLoad load{.firstEntry = first};
        do {
            load.shownFor += times[end];
            ++end;
            load.waitsForTrigger |= clock.count() == 0 && isExternal(program.entries[end % entries].trigger);
        } while (end < entries && !program.entries[end].bufferSwap);
        if (end == entries && (!program.repeat || first == 0))
            break;
        load.endEntry = end;
        load.nextPicture = pictures[end % entries];
        const auto measured = project.sequence.measuredLoadTimes.find(load.nextPicture);
        load.measured = measured != project.sequence.measuredLoadTimes.end();
        load.loadTime = load.measured ? measured->second : Microseconds(qRound64(limits.pictureLoadUs.value));
        loads.push_back(load);
    }
    return loads;
}

} // namespace mb::dlpc350
