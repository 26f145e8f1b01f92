#include "engine/dlpc350/compiler.h"

#include "engine/dlpc350/pattern_placement.h"

#include "engine/dlpc350/own_settings.h"
#include "engine/dlpc350/table_sizes.h"
#include "engine/project/flash_pictures.h"
#include <algorithm>

namespace mb::dlpc350 {
namespace {

/// The pictures that come before the compiler's own.
std::vector<Picture> keptPictures(const Project& project, std::vector<Picture> inFlash, bool hasOwnPictures)
{
    int needed = 0;
    for (const SequenceEntry& entry : project.sequence.entries) {
        const auto* planes = std::get_if<FixedPlanes>(&entry.pattern);
        if (planes != nullptr && !isSolidPattern(planes->number, entry.bitDepth))
            needed = std::max(needed, planes->picture + 1);
    }
    if (project.sequence.source == PatternSource::VideoPort)
        return std::vector<Picture>(hasOwnPictures ? needed : 0);
    if (!hasOwnPictures)
        return inFlash;
    if (!keepsFlashPictures(project))
        return {};
    inFlash.resize(std::max<std::size_t>(inFlash.size(), needed));
    return inFlash;
}

/// The picture that each row needs, or -1 where any will do.
std::vector<int> wantedPictures(const Sequence& sequence, const PatternPlacement& placement,
                                int firstOwnPicture)
{
    std::vector<int> wanted(sequence.entries.size(), -1);
    for (std::size_t row = 0; row < wanted.size(); ++row) {
        if (const auto* planes = std::get_if<FixedPlanes>(&sequence.entries[row].pattern))
            wanted[row] = planes->picture;
        else if (const auto& place = placement.rows[row])
            wanted[row] = firstOwnPicture + place->picture;
    }
    const auto firstNeeded = std::ranges::find_if(wanted, [](int picture) { return picture >= 0; });
    int current = firstNeeded == wanted.end() ? 0 : *firstNeeded;
    for (int& picture : wanted)
        picture = current = picture < 0 ? current : picture;
    return wanted;
}

TableEntry tableEntryOf(const SequenceEntry& row, const std::optional<RowPlace>& place, bool newPicture,
                        bool streamed)
{
    TableEntry entry{.trigger = row.trigger,
                     .bitDepth = row.bitDepth,
                     .leds = row.leds,
                     .invert = row.invert,
                     .blackFill = row.blackFill,
                     .bufferSwap = newPicture,
                     .shareExposure = row.shareExposure,
                     .timing = row.timing};
    if (const auto* planes = std::get_if<FixedPlanes>(&row.pattern)) {
        entry.patternNumber = planes->number;
        entry.bufferSwap = newPicture || planes->bufferSwap.value_or(false);
        return entry;
    }
    if (place) {
        entry.patternNumber = place->number;
        entry.invert = row.invert != place->inverted;
    } else if (isValidDepth(row.bitDepth)) {
        // A pattern that cannot be read stands in as black, the safe side.
        entry.patternNumber = solidPatternNumber;
        entry.bitDepth = 1;
        entry.invert = row.invert && std::holds_alternative<SolidFill>(row.pattern);
    }
    if (streamed)
        entry.trigger = entry.bufferSwap ? Trigger::ExternalRising : Trigger::Continue;
    return entry;
}

void fillTables(Program& program, const Project& project, const PatternPlacement& placement,
                int firstOwnPicture)
{
    const Sequence& sequence = project.sequence;
    const std::vector<int> wanted = wantedPictures(sequence, placement, firstOwnPicture);
    const bool streamed = sequence.source == PatternSource::VideoPort;
    program.entries.reserve(wanted.size());
    for (std::size_t row = 0; row < wanted.size(); ++row) {
        const bool newPicture = row == 0 || wanted[row] != wanted[row - 1];
        program.entries.push_back(
            tableEntryOf(sequence.entries[row], placement.rows[row], newPicture, streamed));
        if (program.entries.back().bufferSwap)
            program.imageTable.push_back(wanted[row]);
    }
    if (const auto* planes =
            wanted.empty() ? nullptr : std::get_if<FixedPlanes>(&sequence.entries[0].pattern))
        program.entries[0].bufferSwap = planes->bufferSwap.value_or(true);

    if (const std::vector<int>& imported = ownSettings(project).importedImageTable; !imported.empty()) {
        std::vector<int> compiled = std::exchange(program.imageTable, imported);
        if (!streamed && pictureIndexes(program) != wanted)
            program.imageTable = std::move(compiled);
    }
}

/// The one exposure and period that give every row the time it asks for, if there is such a pair.
std::optional<Timing> commonTiming(const std::vector<TableEntry>& entries)
{
    Program trial{.entries = entries};
    for (std::size_t row = 0; !entries.empty() && row < endOfExposureGroup(entries, 0); ++row) {
        trial.fixedTiming.exposure += entries[row].timing.exposure;
        trial.fixedTiming.period += entries[row].timing.period;
    }
    applyFixedTiming(trial);
    return trial.entries == entries ? std::optional(trial.fixedTiming) : std::nullopt;
}

void chooseExposureKind(Program& program)
{
    if (hasVariableExposure(program.triggerMode))
        return;
    const auto common = commonTiming(program.entries);
    const TableSizes& sizes = tableSizes(program.triggerMode);
    const bool fits = std::ssize(program.entries) <= sizes.entries &&
                      program.patternCount <= sizes.patterns &&
                      std::ssize(program.imageTable) <= sizes.pictures;
    if (common && fits) {
        program.fixedTiming = *common;
    } else if (program.triggerMode == TriggerMode::AlternatingPairs) {
        // There is no variable form of this mode; the rules say so.
        program.fixedTiming = common ? *common : program.entries.front().timing;
    } else {
        program.triggerMode = followsVsync(program.triggerMode) ? TriggerMode::VariableVsync
                                                                : TriggerMode::VariableInternalOrExternal;
    }
}

} // namespace

CompiledTables compileTables(const Project& project, const Progress& progress)
{

    const Sequence& sequence = project.sequence;
    PatternPlacement placement = placePatterns(project, progress);
    FlashPictures flash = flashPictures(project, progress);
    append(placement.findings, flash.findings);
    Program program{.settings = controllerSettings(project),
                    .source = sequence.source,
                    .triggerMode = ownSettings(project).triggerMode,
                    .repeat = sequence.repeat,
                    .patternCount = sequence.patternCount.value_or(static_cast<int>(sequence.entries.size())),
                    .pictures =
                        keptPictures(project, std::move(flash.pictures), !placement.pictures.empty())};
    const auto firstOwnPicture = static_cast<int>(program.pictures.size());
    program.pictures.insert(program.pictures.end(), placement.pictures.begin(), placement.pictures.end());
    for (PlacedPattern& placed : placement.placed)
        placed.picture += firstOwnPicture;

    fillTables(program, project, placement, firstOwnPicture);
    chooseExposureKind(program);
    return {std::move(program), std::move(placement.placed), std::move(placement.findings)};
}

} // namespace mb::dlpc350
