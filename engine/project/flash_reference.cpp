#include "engine/project/flash_reference.h"

#include <algorithm>

namespace mb {

std::vector<FlashPlace> FlashReference::places() const
{
    std::vector<FlashPlace> all = edits.leading;
    std::set<int> settled = edits.removed;
    for (const FlashPlace& place : edits.leading) {
        if (place.original)
            settled.insert(*place.original);
    }
    for (int original = 0; original < std::ssize(pictures); ++original) {
        if (!settled.contains(original))
            all.push_back({.original = original});
    }
    return all;
}

void FlashReference::setPlaces(const std::vector<FlashPlace>& wanted)
{
    for (const FlashPlace& place : places()) {
        if (place.original && std::ranges::count(wanted, place.original, &FlashPlace::original) == 0)
            edits.removed.insert(*place.original);
    }
    edits.leading = wanted;
    // Untouched originals at the end follow by themselves, as long as they are in order.
    auto following = static_cast<int>(pictures.size());
    while (!edits.leading.empty() && !edits.leading.back().file &&
           edits.leading.back().original < following) {
        following = *edits.leading.back().original;
        edits.leading.pop_back();
    }
}

bool FlashReference::hasFiles() const
{
    return std::ranges::any_of(edits.leading, [](const FlashPlace& place) { return place.file.has_value(); });
}

Picture FlashReference::originalAt(const FlashPlace& place) const
{
    return place.original && *place.original < std::ssize(pictures) ? pictures[*place.original] : Picture();
}

} // namespace mb
