#include "widgets/sequence/entry_columns.h"

#include "engine/core/text.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/project/picture_id.h"
#include "engine/project/sequence_edits.h"

namespace mb {
namespace {

void showPattern(SequenceEntry& entry, const PatternChoice& pattern)
{
    entry.invert = entry.invert && !isSolid(entry);
    entry.pattern = pattern;
}

std::vector<EntryOption> patternOptions(const Project& project, const SequenceEntry& entry)
{
    std::vector<EntryOption> options;
    const auto offerPattern = [&](const SetPattern& pattern) {
        options.push_back({patternTitle(project, {.pattern = pattern}),
                           [pattern](SequenceEntry& changed) { showPattern(changed, pattern); },
                           PatternChoice(pattern) == entry.pattern});
    };
    for (const PatternSet& set : project.patternSets) {
        for (int index = 0, count = patternCount(set); index < count; ++index)
            offerPattern(SetPattern{set.id, index});
    }
    const auto* planes = std::get_if<FixedPlanes>(&entry.pattern);
    // Without a flash image nobody knows how many pictures there are, so all are offered.
    const auto pictures = planes != nullptr && project.flash.path.isEmpty()
                              ? mostFlashPictures
                              : pictureCount(project, PictureGroup::flash());
    for (int picture = 0; picture < pictures; ++picture) {
        options.push_back(
            {patternTitle(project, {.pattern = FixedPlanes{picture}}),
             [picture](SequenceEntry& changed) {
                 const auto* old = std::get_if<FixedPlanes>(&changed.pattern);
                 showPattern(changed,
                             FixedPlanes{picture, old != nullptr && !isSolid(changed) ? old->number : 0});
             },
             planes != nullptr && planes->picture == picture && !isSolid(entry)});
    }
    for (const bool isWhite : {true, false}) {
        options.push_back({patternTitle(project, {.pattern = SolidFill{}, .invert = isWhite}),
                           [isWhite](SequenceEntry& changed) {
                               changed.pattern = SolidFill{};
                               changed.invert = isWhite;
                           },
                           isSolid(entry) && entry.invert == isWhite});
    }
    return options;
}

std::vector<EntryOption> planeOptions(const SequenceEntry& entry)
{
    std::vector<EntryOption> options;
    const auto* planes = std::get_if<FixedPlanes>(&entry.pattern);
    for (int number = 0; planes != nullptr && usesPlanes(number, entry.bitDepth); ++number) {
        options.push_back({planeRangeName(firstPlane(number, entry.bitDepth), entry.bitDepth),
                           [number, depth = entry.bitDepth](SequenceEntry& changed) {
                               auto* own = std::get_if<FixedPlanes>(&changed.pattern);
                               if (own != nullptr && changed.bitDepth == depth)
                                   own->number = number;
                           },
                           planes->number == number});
    }
    return options;
}

} // namespace

EntryColumnTitle titleOf(EntryColumn column)
{
    const std::array<EntryColumnTitle, entryColumnCount> titles{{
        {"pattern", Tr::tr("Pattern"),
         Tr::tr("What the mirrors show. Drag rows by this column to reorder them.")},
        {"planes", Tr::tr("Planes"),
         Tr::tr("The picture, and the bit planes in it, that hold the pattern. The compiler chooses them, "
                "except "
                "in imported entries.")},
        {"bit_depth", Tr::tr("Bits"), Tr::tr("Bit depth: 1 is on or off, 8 gives 256 levels and is slower.")},
        {"leds", Tr::tr("LEDs"), Tr::tr("The LEDs that are lit. Click a dot, or type letters such as rg.")},
        {"exposure_us", Tr::tr("Exposure"),
         Tr::tr("How long the pattern is lit. Type microseconds, or a unit: 8.333 ms, 120 Hz.")},
        {"period_us", Tr::tr("Period"),
         Tr::tr("From the start of this pattern to the start of the next. Type microseconds, or a unit.")},
        {"trigger", Tr::tr("Trigger"),
         Tr::tr(
             "What starts the pattern: the internal timer, an edge of TRIG_IN_1 or VSYNC, or the end of the "
             "one before.")},
        {"invert", Tr::tr("Invert"), Tr::tr("Show the pattern's negative. It costs no planes.")},
        {"black_fill", Tr::tr("Black"), Tr::tr("Black fill: turn all mirrors off after the exposure.")},
        {"share_exposure", Tr::tr("Share"),
         Tr::tr("Share the exposure of the entry before: TRIG_OUT_1 stays high, so a camera sums them.")},
    }};
    return titles.at(static_cast<std::size_t>(column));
}

std::optional<EntryColumn> entryColumnNamed(const QString& key)
{
    for (int column = 0; column < entryColumnCount; ++column) {
        if (titleOf(static_cast<EntryColumn>(column)).key == key)
            return static_cast<EntryColumn>(column);
    }
    return std::nullopt;
}

bool SequenceEntry::*flagOf(EntryColumn column)
{
    if (column == EntryColumn::Invert)
        return &SequenceEntry::invert;
    if (column == EntryColumn::BlackFill)
        return &SequenceEntry::blackFill;
    return column == EntryColumn::Share ? &SequenceEntry::shareExposure : nullptr;
}

bool SequenceEntry::*flagOf(EntryColumn column, const SequenceEntry& entry)
{
    return column == EntryColumn::Invert && isSolid(entry) ? nullptr : flagOf(column);
}

QString triggerTitle(Trigger trigger)
{
    const std::array titles{Tr::tr("Internal"), Tr::tr("Rising"), Tr::tr("Falling"), Tr::tr("None")};
    return titles.at(static_cast<std::size_t>(trigger));
}

std::vector<EntryOption> optionsFor(const Project& project, const SequenceEntry& entry, EntryColumn column)
{
    if (column == EntryColumn::Pattern)
        return patternOptions(project, entry);
    if (column == EntryColumn::Planes)
        return planeOptions(entry);
    std::vector<EntryOption> options;
    if (column == EntryColumn::Trigger) {
        for (const auto& named : triggerNames) {
            options.push_back({triggerTitle(named.value),
                               [trigger = named.value](SequenceEntry& changed) { changed.trigger = trigger; },
                               named.value == entry.trigger});
        }
    }
    return options;
}

EntryChange typedChange(EntryColumn column, const QString& text)
{
    if (column == EntryColumn::BitDepth && isValidDepth(text.toInt()))
        return [depth = text.toInt()](SequenceEntry& entry) { setBitDepth(entry, depth); };
    if (const auto leds = parseLeds(text); column == EntryColumn::Leds && leds)
        return [leds](SequenceEntry& entry) { entry.leds = *leds; };
    const auto time = parseDuration(text);
    if (!time || *time > longestPeriod)
        return nullptr;
    if (column == EntryColumn::Exposure)
        return [time](SequenceEntry& entry) { setExposure(entry.timing, *time); };
    if (column == EntryColumn::Period)
        return [time](SequenceEntry& entry) { entry.timing.period = *time; };
    return nullptr;
}

} // namespace mb
