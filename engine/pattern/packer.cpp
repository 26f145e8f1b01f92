#include "engine/pattern/packer.h"

#include "engine/pattern/plane_layout.h"

#include <algorithm>

namespace mb {
namespace {

int takeNumber(PictureLayout& layout, int bitDepth)
{
    std::vector<int>& free = layout.at(bitDepth);
    const int number = free.front();
    free.erase(free.begin());
    return number;
}

std::vector<PackPlace> packIntoLayouts(const std::vector<PackItem>& patterns,
                                       std::vector<PictureLayout> layouts)
{
    std::vector<PackPlace> places;
    std::vector<int> pictureOfLayout(layouts.size(), -1);
    std::array<std::size_t, deepestPattern + 1> firstWithRoom{};
    std::size_t current = 0;
    int pictures = 0;
    for (const PackItem& item : patterns) {
        // Staying in the same picture for as long as it has room saves swaps.
        std::size_t& next = firstWithRoom.at(item.bitDepth);
        while (layouts.at(next).at(item.bitDepth).empty())
            ++next;
        if (layouts[current].at(item.bitDepth).empty())
            current = next;
        if (pictureOfLayout[current] < 0)
            pictureOfLayout[current] = pictures++;
        places.push_back({pictureOfLayout[current], takeNumber(layouts[current], item.bitDepth)});
    }
    return places;
}

} // namespace

std::vector<PackPlace> packInPlayingOrder(const std::vector<PackItem>& items)
{
    std::vector<PackPlace> places(items.size());
    std::vector<PackPlace> lastPlace(items.size(), {-1, -1});
    int picture = 0;
    for (std::size_t first = 0, end = 0; first < items.size(); first = end, ++picture) {
        DepthCounts counts{};
        for (; end < items.size() && (end == first || !items[end].startsPicture); ++end) {
            if (lastPlace[items[end].pattern].picture == picture)
                continue;
            DepthCounts larger = counts;
            ++larger.at(items[end].bitDepth);
            if (!fitsOnePicture(larger))
                break;
            counts = larger;
            lastPlace[items[end].pattern] = {picture, -1};
        }
        PictureLayout layout = layoutFor(counts);
        for (std::size_t index = first; index < end; ++index) {
            PackPlace& place = lastPlace[items[index].pattern];
            if (place.number < 0)
                place.number = takeNumber(layout, items[index].bitDepth);
            places[index] = place;
        }
    }
    return places;
}

std::vector<PackPlace> packFewestPictures(const std::vector<PackItem>& items)
{
    std::vector<PackItem> patterns;
    DepthCounts counts{};
    for (const PackItem& item : items) {
        if (item.pattern == std::ssize(patterns)) {
            patterns.push_back({item.pattern, item.bitDepth});
            ++counts.at(item.bitDepth);
        }
    }
    std::vector<PackPlace> ofPattern = packInPlayingOrder(patterns);
    const int inOrder = ofPattern.empty() ? 0 : ofPattern.back().picture + 1;
    if (inOrder > picturesAtLeast(counts)) {
        std::vector<PictureLayout> layouts = fewestLayouts(counts);
        if (std::ssize(layouts) < inOrder)
            ofPattern = packIntoLayouts(patterns, std::move(layouts));
    }

    std::vector<PackPlace> places(items.size());
    std::ranges::transform(items, places.begin(),
                           [&](const PackItem& item) { return ofPattern[item.pattern]; });
    return places;
}

} // namespace mb
