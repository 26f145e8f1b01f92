#include "engine/project/project.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/pattern/pattern_reader.h"

#include <algorithm>

namespace mb {

Lattice Project::lattice() const
{
    Lattice oriented = dmd().lattice;
    oriented.rowOffset = rowOffset;
    return oriented;
}

const PatternSet* Project::patternSet(int id) const
{
    const auto found = std::ranges::find(patternSets, id, &PatternSet::id);
    return found == patternSets.end() ? nullptr : &*found;
}

PatternSet* Project::patternSet(int id)
{
    return const_cast<PatternSet*>(std::as_const(*this).patternSet(id));
}

int Project::addPatternSet(PatternSet set)
{
    if (std::ssize(patternSets) >= mostPatternSets)
        throw InputError(fill(Tr::tr("A project holds at most %1 pattern sets."), mostPatternSets));
    set.id = 1;
    for (const PatternSet& other : patternSets)
        set.id = std::max(set.id, other.id + 1);
    patternSets.push_back(std::move(set));
    return patternSets.back().id;
}

void adoptProgram(Project& project, const Program& program)
{
    Sequence sequence{.source = program.source,
                      .triggerMode = program.triggerMode,
                      .repeat = program.repeat,
                      .measuredLoadTimes = project.sequence.measuredLoadTimes};
    if (program.patternCount != std::ssize(program.entries))
        sequence.patternCount = program.patternCount;

    const std::vector<int> pictures = pictureIndexes(program);
    std::vector<int> picturesInOrder;
    for (std::size_t index = 0; index < program.entries.size(); ++index) {
        const TableEntry& entry = program.entries[index];
        FixedPlanes planes{.picture = std::max(pictures[index], 0), .number = entry.patternNumber};
        if (entry.bufferSwap != (index == 0 || pictures[index] != pictures[index - 1]))
            planes.bufferSwap = entry.bufferSwap;
        if (index == 0 || entry.bufferSwap)
            picturesInOrder.push_back(planes.picture);
        sequence.entries.push_back({.pattern = planes,
                                    .bitDepth = entry.bitDepth,
                                    .leds = entry.leds,
                                    .timing = entry.timing,
                                    .invert = entry.invert,
                                    .trigger = entry.trigger,
                                    .blackFill = entry.blackFill,
                                    .shareExposure = entry.shareExposure});
    }
    if (picturesInOrder != program.imageTable)
        sequence.importedImageTable = program.imageTable;
    project.sequence = std::move(sequence);
    project.settings = program.settings;
}

} // namespace mb
