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
    const auto set = std::ranges::find(patternSets, id, &PatternSet::id);
    return set == patternSets.end() ? nullptr : &*set;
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

bool showsVideo(const Project& project)
{
    return project.settings.displayMode == DisplayMode::Video ||
           !project.chipset().can(Capability::PatternSequences);
}

} // namespace mb
