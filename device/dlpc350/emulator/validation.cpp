#include "device/dlpc350/emulator/validation.h"

#include "engine/sequence/limits.h"

namespace mb::dlpc350 {

CommandValues validationOf(const Program& program)
{
    const SequenceLimits& limits = sequenceLimits(findChipset("dlpc350"));
    const std::vector<TableEntry>& entries = program.entries;
    const bool variable = hasVariableExposure(program.triggerMode);
    const bool takesTriggers = program.triggerMode == TriggerMode::InternalOrExternal ||
                               program.triggerMode == TriggerMode::VariableInternalOrExternal;
    CommandValues result = valuesOf("bad_timing", false, "bad_pattern", false);
    const auto setIf = [&](const char* bit, bool condition) { result.fields[bit] |= condition ? 1 : 0; };

    for (std::size_t index = 0, groupEnd = 0, members = 1; index < entries.size(); ++index) {
        if (index == groupEnd) {
            groupEnd = endOfExposureGroup(entries, index);
            members = variable ? 1 : groupEnd - index;
        }
        const TableEntry& entry = entries[index];
        const TableEntry& previous = entries[(index + entries.size() - 1) % entries.size()];
        const Timing timing = variable ? entry.timing : program.fixedTiming;
        const Microseconds dark = timing.period - timing.exposure;
        setIf("bad_timing", dark < Microseconds(0) || timing.exposure > limits.longestExposure() ||
                                (isValidDepth(entry.bitDepth) && timing.exposure / static_cast<int>(members) <
                                                                     limits.minimumExposure(entry.bitDepth)));
        setIf("bad_pattern", !usesPlanes(entry.patternNumber, entry.bitDepth) &&
                                 !isSolidPattern(entry.patternNumber, entry.bitDepth));
        setIf("trigger_overlaps_black", index > 0 && entry.shareExposure && previous.blackFill);
        setIf("black_fill_missing", takesTriggers && isExternal(entry.trigger) &&
                                        (index > 0 || program.repeat) && !previous.blackFill);
        setIf("gap_too_short", dark > Microseconds(0) && dark < limits.darkGap());
    }
    return result;
}

} // namespace mb::dlpc350
