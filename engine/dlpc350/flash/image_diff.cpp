#include "engine/dlpc350/flash/image_diff.h"

#include "engine/core/text.h"
#include "engine/dlpc350/flash/picture_facts.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

QString settingInWords(const FlashImage& image, const ConfigToken& token)
{
    const auto stored = image.tokenValues().find(token.name);
    return stored == image.tokenValues().end() ? QString() : describeTokenValue(token, stored->second);
}

QString patternInWords(const Program& program, std::size_t row)
{
    if (row >= program.entries.size())
        return {};
    const TableEntry& entry = program.entries[row];
    QStringList words{formatHex(patternWord(entry), 5), ledDescription(entry.leds)};
    if (usesPlanes(entry.patternNumber, entry.bitDepth))
        words << planeRangeName(firstPlane(entry.patternNumber, entry.bitDepth), entry.bitDepth);
    if (hasVariableExposure(program.triggerMode))
        words << fill(Tr::tr("%1 of %2"), formatDuration(entry.timing.exposure),
                      formatDuration(entry.timing.period));
    return words.join(", ");
}

std::vector<SettingDifference> compareSettings(const FlashImage& first, const FlashImage& second)
{
    std::vector<SettingDifference> settings;
    for (const ConfigToken& token : configTokens()) {
        if (token.kind != TokenKind::PatternTable) {
            settings.push_back(
                {token.name, token.label, settingInWords(first, token), settingInWords(second, token)});
            continue;
        }
        const Program& left = first.startupProgram();
        const Program& right = second.startupProgram();
        for (std::size_t row = 0; row < std::max(left.entries.size(), right.entries.size()); ++row) {
            settings.push_back({token.name, fill(Tr::tr("Pattern %1"), row + 1), patternInWords(left, row),
                                patternInWords(right, row)});
        }
    }
    std::erase_if(settings, [](const SettingDifference& setting) { return setting.first == setting.second; });
    return settings;
}

void countChangedPixels(const QImage& first, const QImage& second, PictureDifference& difference)
{
    QRgb changedBits = 0;
    for (int row = 0; row < first.height(); ++row) {
        const auto* left = reinterpret_cast<const QRgb*>(first.constScanLine(row));
        const auto* right = reinterpret_cast<const QRgb*>(second.constScanLine(row));
        for (int column = 0, width = first.width(); column < width; ++column) {
            changedBits |= left[column] ^ right[column];
            difference.pixels += left[column] != right[column] ? 1 : 0;
        }
    }
    for (int plane = 0; plane < planesInPicture; ++plane) {
        if ((planeBits(changedBits) >> plane & 1U) != 0)
            difference.planes << planeName(plane);
    }
}

PictureDifference comparePictureAt(const std::vector<StoredPicture>& first,
                                   const std::vector<StoredPicture>& second, int index)
{
    if (index >= std::ssize(second))
        return {index, PictureChange::OnlyInFirst};
    const Picture& picture = second[index].picture;
    PictureDifference difference{index, PictureChange::OnlyInSecond};
    if (index < std::ssize(first)) {
        const Picture& before = first[index].picture;
        if (!first[index].damage.isEmpty() || !second[index].damage.isEmpty())
            return {index, PictureChange::Damaged};
        if (haveSamePixels(before, picture))
            return {index, before == picture ? PictureChange::Same : PictureChange::Recompressed};
        difference.change = PictureChange::Changed;
        if (before.size() == picture.size())
            countChangedPixels(before.image(), picture.image(), difference);
    }
    if (const auto moved = std::ranges::find(first, picture, &StoredPicture::picture); moved != first.end())
        difference.movedFrom = static_cast<int>(moved - first.begin());
    return difference;
}

} // namespace

ImageDifference compareImages(const FlashImage& first, const FlashImage& second, const Progress& progress)
{
    ImageDifference difference{.sameBytes = first.bytes() == second.bytes(),
                               .sameFirmware = first.firmwareBytes() == second.firmwareBytes(),
                               .settings = compareSettings(first, second)};
    difference.pictures.resize(std::max(first.storedPictures().size(), second.storedPictures().size()));
    forEachPicture(static_cast<int>(difference.pictures.size()), progress, Tr::tr("Comparing pictures"),
                   [&](int index) {
                       difference.pictures[index] =
                           comparePictureAt(first.storedPictures(), second.storedPictures(), index);
                   });
    std::erase_if(difference.pictures,
                  [](const auto& picture) { return picture.change == PictureChange::Same; });
    return difference;
}

QString describeChange(const PictureDifference& difference)
{
    const QString moved = difference.movedFrom
                              ? fill(Tr::tr("; it is picture %1 of the first"), *difference.movedFrom)
                              : QString();
    switch (difference.change) {
    case PictureChange::Same:
        return Tr::tr("the same");
    case PictureChange::Recompressed:
        return Tr::tr("the same pixels, stored differently");
    case PictureChange::OnlyInFirst:
        return Tr::tr("only in the first image");
    case PictureChange::OnlyInSecond:
        return Tr::tr("only in the second image") + moved;
    case PictureChange::Damaged:
        return Tr::tr("damaged, so not compared");
    case PictureChange::Changed:
        break;
    }
    if (difference.planes.isEmpty())
        return Tr::tr("another size") + moved;
    const QString planes =
        difference.planes.size() == planesInPicture ? Tr::tr("all planes") : difference.planes.join(' ');
    return fill(Tr::tr("%1 pixels differ, in %2"), difference.pixels, planes) + moved;
}

QString summarise(const ImageDifference& difference)
{
    if (difference.sameBytes)
        return Tr::tr("The images are the same, byte for byte.");
    if (difference.sameFirmware && difference.settings.empty() && difference.pictures.empty())
        return Tr::tr(
            "Firmware, settings and pictures are the same. Only other bytes differ, such as padding.");
    return fill(Tr::tr("Settings that differ: %1. Pictures that differ: %2."), difference.settings.size(),
                difference.pictures.size()) +
           ' ' +
           (difference.sameFirmware ? Tr::tr("The firmware is the same.") : Tr::tr("The firmware differs."));
}

} // namespace mb::dlpc350
