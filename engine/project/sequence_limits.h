#pragma once

#include "engine/chipset/chipset.h"
#include "engine/chipset/figure.h"
#include "engine/pattern/bit_planes.h"
#include "engine/project/sequence.h"

namespace mb {

struct DepthTable {
    std::array<int, deepestPattern> values{};
    QString source;

    [[nodiscard]] int at(int bitDepth) const { return values.at(bitDepth - 1); }
};

/// The file sequence.json of a chipset description.
struct SequenceLimits {
    DepthTable minimumExposureUs;
    DepthTable preloadedRateHz;
    DepthTable videoPortRateHz;
    Figure longestExposureUs;
    Figure darkGapUs;
    Figure preloadedPictures;
    Figure pictureLoadUs;

    [[nodiscard]] Microseconds minimumExposure(int bitDepth) const;
    /// The shortest period that both the minimum exposure and the highest rate allow.
    [[nodiscard]] Microseconds shortestPeriod(int bitDepth, PatternSource source) const;
    [[nodiscard]] Microseconds longestExposure() const;
    [[nodiscard]] Microseconds darkGap() const;
    [[nodiscard]] const DepthTable& rates(PatternSource source) const;
};

/// Throws InputError for a chipset that plays no pattern sequences.
const SequenceLimits& sequenceLimits(const Chipset& chipset);

} // namespace mb
