#include "device/dlpc350/emulator/validation.h"

#include <algorithm>
#include <array>

namespace mb::dlpc350 {
namespace {

/// By bit depth from 1. A little under the published minima, to which Mirrorbench's own rules keep.
constexpr std::array<qint64, deepestPattern> shortestAcceptedUs{231, 687, 1547, 1668, 1949, 2449, 4481, 8264};
constexpr Microseconds blackFillTime(230);

constexpr int highestPatternNumber = 24;

bool isGapTooShort(const Timing& timing)
{
    return timing.period > timing.exposure && timing.period - timing.exposure < blackFillTime;
}

/// The bit for which the firmware gives up at this entry; null if it goes on. `sharers` divide its time.
const char* faultOfEntry(const TableEntry& entry, Microseconds exposure, qint64 sharers)
{
    if (entry.bitDepth > deepestPattern)
        return entry.patternNumber > 0 ? "bad_pattern" : nullptr;
    if (!usesPlanes(entry.patternNumber, entry.bitDepth) &&
        !isSolidPattern(entry.patternNumber, entry.bitDepth))
        return "bad_pattern";
    return exposure.count() / sharers < shortestAcceptedUs[entry.bitDepth - 1] ? "bad_timing" : nullptr;
}

} // namespace

CommandValues validationOf(const Program& program)
{
    const std::vector<TableEntry>& entries = program.entries;
    CommandValues validation = valuesOf("bad_timing", false, "bad_pattern", false);
    const auto setIf = [&](const char* bit, bool condition) { validation.fields[bit] |= condition ? 1 : 0; };
    if (program.triggerMode == TriggerMode::AlternatingPairs) {
        // The triggers set the times here, so none is checked.
        setIf("bad_pattern", std::ranges::any_of(entries, [](const TableEntry& entry) {
                  return entry.patternNumber > highestPatternNumber;
              }));
        return validation;
    }

    const bool variable = hasVariableExposure(program.triggerMode);
    setIf("gap_too_short", !variable && isGapTooShort(program.fixedTiming));
    for (std::size_t index = 0, groupEnd = 0, sharers = 1; index < entries.size(); ++index) {
        if (index == groupEnd && !variable) {
            groupEnd = endOfExposureGroup(entries, index);
            sharers = groupEnd - index;
        }
        const TableEntry& entry = entries[index];
        const Timing timing = variable ? entry.timing : program.fixedTiming;
        const char* fault = variable && isGapTooShort(timing)
                                ? "gap_too_short"
                                : faultOfEntry(entry, timing.exposure, static_cast<qint64>(sharers));
        if (fault != nullptr) {
            setIf(fault, true);
            return validation;
        }
        const TableEntry& next = entries[(index + 1) % entries.size()];
        setIf("trigger_overlaps_black", index > 0 && entry.shareExposure && entries[index - 1].blackFill);
        setIf("black_fill_missing",
              !entry.blackFill && (isExternal(next.trigger) || timing.period > timing.exposure));
    }
    setIf("trigger_overlaps_black",
          !entries.empty() && entries.front().shareExposure && entries.back().blackFill);
    return validation;
}

bool hasValidationError(const CommandValues& validation)
{
    return validation.isSet("bad_timing") || validation.isSet("bad_pattern");
}

bool hasKnownOutcome(const Program& program)
{
    return std::ranges::all_of(program.entries, [](const TableEntry& entry) {
        return isValidDepth(entry.bitDepth) && faultOfEntry(entry, entry.timing.exposure, 1) == nullptr &&
               entry.timing.exposure <= entry.timing.period;
    });
}

} // namespace mb::dlpc350
