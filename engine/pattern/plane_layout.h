#pragma once

#include "engine/pattern/bit_planes.h"

#include <array>
#include <vector>

namespace mb {

/// How many patterns there are of each depth; index 0 is unused.
using DepthCounts = std::array<int, deepestPattern + 1>;

/// For each depth, the pattern numbers that one picture offers, lowest first. No two overlap.
using PictureLayout = std::array<std::vector<int>, deepestPattern + 1>;

bool fitsOnePicture(const DepthCounts& counts);

/// Exactly the deeper patterns that `counts` asks for, and every plane left over as a 1-bit pattern.
/// The counts must fit one picture.
PictureLayout layoutFor(const DepthCounts& counts);

/// No packing can take fewer pictures than this.
int picturesAtLeast(const DepthCounts& counts);

/// Layouts with room for all the patterns, as few as a bounded search can find. The search is exhaustive
/// for mixes of several pictures; for very large ones it keeps the best found.
std::vector<PictureLayout> fewestLayouts(const DepthCounts& counts);

} // namespace mb
