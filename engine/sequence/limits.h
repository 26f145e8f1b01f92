#pragma once

#include "engine/chipset/chipset.h"
#include "engine/chipset/figure.h"
#include "engine/sequence/program.h"

namespace mb {

struct DepthTable {
    std::array<int, deepestPattern> values{};
    QString source;

    [[nodiscard]] int at(int bitDepth) const { return values.at(bitDepth - 1); }
};

struct TableSizes {
    int entries = 0;
    int pictures = 0; ///< entries of the image table
    int patterns = 0; ///< the largest Program::patternCount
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
    TableSizes fixedExposure;
    TableSizes variableExposure;
    QString tablesSource;

    [[nodiscard]] Microseconds minimumExposure(int bitDepth) const;
    /// The shortest period that both the minimum exposure and the highest rate allow.
    [[nodiscard]] Microseconds shortestPeriod(int bitDepth, PatternSource source) const;
    [[nodiscard]] Microseconds longestExposure() const;
    [[nodiscard]] Microseconds darkGap() const;
    [[nodiscard]] const DepthTable& rates(PatternSource source) const;
    [[nodiscard]] const TableSizes& tableSizes(TriggerMode mode) const;
};

/// Throws InputError for a chipset that plays no pattern sequences.
const SequenceLimits& sequenceLimits(const Chipset& chipset);

/// The longest sequence that any chipset takes. Readers refuse more before they allocate.
inline constexpr int mostSequenceEntries = 1824;
inline constexpr int mostFlashPictures = 256;
/// The controller holds times in 32 bits.
inline constexpr Microseconds longestPeriod{0xFFFFFFFF};

} // namespace mb
