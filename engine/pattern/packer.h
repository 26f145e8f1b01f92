#pragma once

#include <vector>

namespace mb {

/// One showing of a pattern, in playing order.
struct PackItem {
    int pattern = 0; ///< equal numbers mean the same pattern at the same depth; counted from 0 by first use
    int bitDepth = 1;
    bool startsPicture = false; ///< in playing order only: it may not join the picture before it
};

struct PackPlace {
    int picture = 0; ///< counted from 0 by first use
    int number = 0;

    bool operator==(const PackPlace&) const = default;
};

/// Stores each pattern once, in as few pictures as possible. Where the playing order can be kept in as
/// few, it is, since that needs the fewest buffer swaps. Returns a place for each item.
std::vector<PackPlace> packFewestPictures(const std::vector<PackItem>& items);

/// Fills one picture after another and never goes back to an earlier one.
std::vector<PackPlace> packInPlayingOrder(const std::vector<PackItem>& items);

} // namespace mb
