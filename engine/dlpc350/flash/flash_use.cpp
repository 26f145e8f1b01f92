#include "engine/dlpc350/flash/flash_use.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_limits.h"

#include <QFileInfo>

#include <algorithm>
#include <numeric>
#include <set>

namespace mb::dlpc350 {
namespace {

PlannedPicture planPicture(const ImageDraft& draft, int index)
{
    const PictureToStore& wanted = draft.pictures[index];
    if (const StoredPicture* stored = draft.storedInBase(index))
        return {{stored->compression, stored->damage.isEmpty() ? stored->storedBytes : 0}, 0, stored->damage};
    if (wanted.picture.isNull())
        return {.problem = Tr::tr("nothing supplies it; choose the base image that holds it")};
    if (wanted.picture.size() != flashLimits().lattice.mirrors())
        return {.problem = Tr::tr("it does not have the size of the array")};
    try {
        return {pictureCost(wanted.picture, wanted.forced)};
    } catch (const InputError& error) {
        return {.problem = error.message()};
    }
}

void layOutNewPictures(FlashUse& use, const FlashTable& table)
{
    use.regions = table.regions;
    use.regions.push_back(
        {RegionKind::PictureTable, Tr::tr("Picture table"), table.pictureArea, pictureTableBytes});
    int index = 0;
    for (PlannedPicture& picture : use.pictures) {
        picture.offset = use.regions.back().end();
        use.regions.push_back({RegionKind::Picture, fill(Tr::tr("Picture %1"), index), picture.offset,
                               pictureHeaderBytes + picture.cost.storedBytes, index});
        ++index;
    }
    use.usedBytes = use.regions.back().end();
}

QString costliestPictures(const ImageDraft& draft, const FlashUse& use)
{
    constexpr std::size_t mostNamed = 5;
    std::vector<int> order(use.pictures.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(),
                             [&](int index) { return use.pictures[index].cost.storedBytes; });
    order.resize(std::min(order.size(), mostNamed));
    QStringList named;
    for (const int index : order) {
        const PictureCost& cost = use.pictures[index].cost;
        QStringList facts{QFileInfo(draft.pictures[index].file).fileName(), formatBytes(cost.storedBytes),
                          compressionLabel(cost.compression)};
        facts.removeAll(QString());
        named << fill(Tr::tr("picture %1 (%2)"), index, facts.join(", "));
    }
    return named.isEmpty() ? QString() : ' ' + fill(Tr::tr("The costliest: %1."), named.join(", "));
}

Findings checkFlashCapacity(const ImageDraft& draft, const FlashUse& use)
{
    const FlashLimits& limits = flashLimits();
    const Field field{"flash", "pictures"};
    Findings findings;
    if (const qint64 excess = std::ssize(use.pictures) - limits.mostPictures(); excess > 0) {
        findings.push_back({Severity::Error, "flash.too-many-pictures",
                            fill(Tr::tr("The image has %1 pictures, %2 more than the %3 that fit."),
                                 use.pictures.size(), excess, limits.mostPictures()) +
                                costliestPictures(draft, use),
                            field, limits.pictures.source});
    }
    if (use.freeBytes() < 0) {
        findings.push_back(
            {Severity::Error, "flash.too-large",
             fill(Tr::tr("The image needs %1 and is %2 bytes (%3) too long for the flash."),
                  formatBytes(use.usedBytes), -use.freeBytes(), formatBytes(-use.freeBytes())) +
                 costliestPictures(draft, use),
             field, limits.capacityBytes.source});
    } else if (const auto advised = static_cast<qint64>(limits.advisedBytes.value); use.usedBytes > advised) {
        findings.push_back(
            {Severity::Note, "flash.nearly-full",
             fill(Tr::tr("The image needs %1. It fits, but is over the %2 that TI names as safe."),
                  formatBytes(use.usedBytes), formatBytes(advised)),
             field, limits.advisedBytes.source});
    }
    return findings;
}

Findings checkDraftSettings(const ImageDraft& draft)
{
    try {
        QByteArray block = draft.base.configBlock().toByteArray();
        return draft.changesSettings() ? patchConfigBlock(block, tokenValuesOf(draft.startup)) : Findings();
    } catch (const RuleError& error) {
        return {{Severity::Error, "flash.settings-not-storable", error.message(), {"flash", "baseImage"}}};
    }
}

Findings checkShownPictures(const ImageDraft& draft)
{
    const Program& startup = draft.startup;
    if (startup.settings.displayMode != DisplayMode::Pattern || startup.source != PatternSource::Flash)
        return {};
    const std::vector<int> indexes = pictureIndexes(startup);
    std::set<int> missing;
    for (std::size_t row = 0; row < indexes.size(); ++row) {
        const TableEntry& entry = startup.entries[row];
        if (indexes[row] >= std::ssize(draft.pictures) && usesPlanes(entry.patternNumber, entry.bitDepth))
            missing.insert(indexes[row]);
    }
    if (missing.empty())
        return {};
    // An image that came this way must still export unchanged.
    return {
        {draft.changesPictures() || draft.changesSettings() ? Severity::Error : Severity::Warning,
         "flash.startup-picture-missing",
         fill(
             Tr::tr("The start-up sequence shows picture %1, but the image has %2 pictures, counted from 0."),
             *missing.rbegin(), draft.pictures.size()),
         {"flash", "pictures"}}};
}

} // namespace

qint64 FlashUse::freeBytes() const
{
    return flashLimits().mostBytes() - usedBytes;
}

FlashUse measureFlashUse(const ImageDraft& draft, const Progress& progress)
{
    FlashUse use;
    use.pictures.resize(draft.pictures.size());
    forEachPicture(static_cast<int>(use.pictures.size()), progress, Tr::tr("Measuring pictures"),
                   [&](int index) { use.pictures[index] = planPicture(draft, index); });
    if (draft.changesPictures()) {
        layOutNewPictures(use, draft.base.table());
    } else {
        use.regions = draft.base.regions();
        use.usedBytes = draft.base.usedBytes();
        for (std::size_t index = 0; index < use.pictures.size(); ++index)
            use.pictures[index].offset = draft.base.storedPictures()[index].offset;
    }
    use.findings = checkFlashCapacity(draft, use);
    return use;
}

QString describeSpace(const FlashUse& use)
{
    return fill(use.freeBytes() < 0 ? Tr::tr("%1 needed, %2 too much; %3 of %4 pictures")
                                    : Tr::tr("%1 used, %2 left; %3 of %4 pictures"),
                formatBytes(use.usedBytes), formatBytes(std::abs(use.freeBytes())), use.pictures.size(),
                flashLimits().mostPictures());
}

Findings checkDraft(const ImageDraft& draft, const FlashUse& use)
{
    Findings findings = use.findings;
    for (int index = 0; index < std::ssize(use.pictures); ++index) {
        if (const QString& problem = use.pictures[index].problem; !problem.isEmpty()) {
            findings.push_back({Severity::Error,
                                "flash.picture-not-storable",
                                fill(Tr::tr("Picture %1 cannot be stored: %2"), index, problem),
                                {"flash", "pictures", index}});
        }
    }
    append(findings, checkDraftSettings(draft));
    append(findings, checkShownPictures(draft));
    append(findings, checkStartupState(draft.startup, static_cast<int>(draft.pictures.size())));
    append(findings, checkFirmware(draft.base.firmware()));
    sortImageFindings(findings);
    return findings;
}

} // namespace mb::dlpc350
