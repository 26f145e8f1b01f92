#pragma once

#include "engine/sequence/program.h"

#include <map>
#include <optional>
#include <variant>

namespace mb {

/// A pattern of one of the project's sets. The compiler finds planes for it.
struct SetPattern {
    int set = 0; ///< PatternSet::id
    int index = 0;

    auto operator<=>(const SetPattern&) const = default;
};

/// Given planes of a flash picture or a video frame, as an imported sequence names them.
struct FixedPlanes {
    int picture = 0;
    int number = 0; ///< the controller's pattern number at the entry's depth
    /// Set only where the source swapped, or did not, against the rule "first entry, or a new picture".
    std::optional<bool> bufferSwap;

    bool operator==(const FixedPlanes&) const = default;
};

/// All mirrors off, or on when inverted. It takes no plane.
struct SolidFill {
    bool operator==(const SolidFill&) const = default;
};

using PatternChoice = std::variant<SetPattern, FixedPlanes, SolidFill>;

/// A row of the sequence as the user means it.
struct SequenceEntry {
    PatternChoice pattern;
    int bitDepth = 1;
    LedSet leds{.green = true};
    Timing timing; ///< the row's own time, also where it shares an exposure
    bool invert = false;
    Trigger trigger = Trigger::Internal;
    bool blackFill = false;
    bool shareExposure = false;

    bool operator==(const SequenceEntry&) const = default;
};

enum class Packing {
    FewestPictures, ///< each pattern is stored once, wherever it fits
    FewestSwaps,    ///< pictures follow the playing order, so a pattern that returns may be stored again
};

inline constexpr Names<Packing, 2> packingNames{
    {{Packing::FewestPictures, "fewest-pictures"}, {Packing::FewestSwaps, "fewest-swaps"}}};

struct Sequence {
    std::vector<SequenceEntry> entries;
    PatternSource source = PatternSource::Flash;
    /// Modes 0 and 1 compile to 4 and 3 when the rows need variable exposure.
    TriggerMode triggerMode = TriggerMode::InternalOrExternal;
    bool repeat = true;
    Packing packing = Packing::FewestPictures;
    std::optional<int> patternCount; ///< the number of entries, unless set
    /// An imported image table with spare or missing entries. It is kept while it gives the right pictures.
    std::vector<int> importedImageTable;
    /// Load times measured on a device, by flash index.
    std::map<int, Microseconds> measuredLoadTimes;

    bool operator==(const Sequence&) const = default;
};

} // namespace mb
