#include "engine/project/picture_removal.h"

#include <algorithm>

namespace mb {

void removePicturesFromSet(Project& project, int setId, const std::vector<int>& indexes)
{
    const auto patternOfThisSet = [setId](auto& entry) {
        auto* pattern = std::get_if<SetPattern>(&entry.pattern);
        return pattern != nullptr && pattern->set == setId ? pattern : nullptr;
    };
    std::erase_if(project.sequence.entries, [&](const SequenceEntry& entry) {
        const SetPattern* pattern = patternOfThisSet(entry);
        return pattern != nullptr && std::ranges::binary_search(indexes, pattern->index);
    });
    for (SequenceEntry& entry : project.sequence.entries) {
        if (SetPattern* pattern = patternOfThisSet(entry))
            pattern->index -=
                static_cast<int>(std::ranges::lower_bound(indexes, pattern->index) - indexes.begin());
    }

    QStringList& paths = std::get<FilePatterns>(project.patternSet(setId)->source).paths;
    // From the last, so that the earlier ones keep their numbers.
    std::for_each(indexes.rbegin(), indexes.rend(), [&paths](int index) { paths.removeAt(index); });
    if (paths.isEmpty())
        std::erase_if(project.patternSets, [setId](const PatternSet& set) { return set.id == setId; });
}

} // namespace mb
