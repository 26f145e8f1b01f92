#include "engine/dlpc350/picture_loads.h"

#include "engine/project/sequence_limits.h"

namespace mb::dlpc350 {

std::vector<PictureLoad> pictureLoads(const Project& project, const Program& program)
{
    const SequenceLimits& limits = sequenceLimits(project.chipset());
    const auto tableSize = static_cast<double>(program.imageTable.size());
    if (program.source != PatternSource::Flash || tableSize <= limits.preloadedPictures.value)
        return {};

    const std::vector<int> pictures = pictureIndexes(program);
    const auto entries = static_cast<int>(program.entries.size());
    std::vector<PictureLoad> loads;
    for (int first = 0, end = 0; first < entries; first = end) {
        PictureLoad load{.firstEntry = first};
        do {
            load.shownFor += program.entries[end].timing.period;
            ++end;
            load.waitsForTrigger |= isExternal(program.entries[end % entries].trigger);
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
