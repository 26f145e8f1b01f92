#include "engine/dlpc350/flash/flash_image.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_limits.h"
#include "engine/project/project.h"

#include "engine/dlpc350/own_settings.h"
#include <algorithm>

namespace mb::dlpc350 {
namespace {

Finding imageWarning(const char* code, const QString& message, const char* field = "baseImage")
{
    return {Severity::Warning, code, message, {"flash", field}};
}

/// The values that a Program can hold.
TokenValues possibleTokenValues(TokenValues values, Findings& findings)
{
    for (const ConfigToken& token : configTokens()) {
        const auto stored = values.find(token.name);
        if (stored == values.end() || token.isList() || token.accepts(stored->second.front()))
            continue;
        findings.push_back(
            imageWarning("flash.impossible-setting",
                         fill(Tr::tr("The image has %1 for %2, which takes %3. It is read as %4."),
                              stored->second.front(), token.name, token.acceptedValues(), token.stock)));
        stored->second = {token.stock};
    }
    return values;
}

Findings checkStoredSettings(const Program& program, ConfigLayout layout, bool readable)
{
    Findings findings;
    if (layout == ConfigLayout::Unknown) {
        findings.push_back(imageWarning(
            "flash.unknown-layout",
            readable
                ? Tr::tr(
                      "The configuration block has an unknown layout. Its settings are read where all known "
                      "layouts agree, and are never changed.")
                : Tr::tr("The configuration block has an unknown layout, perhaps of firmware before 3.0.0. "
                         "Stock values stand in for its settings, which are never changed.")));
    }
    const auto garbled = std::ranges::count_if(program.entries, [](const TableEntry& entry) {
        return !usesPlanes(entry.patternNumber, entry.bitDepth) &&
               !isSolidPattern(entry.patternNumber, entry.bitDepth);
    });
    if (garbled > 0) {
        findings.push_back(
            imageWarning("flash.garbled-sequence",
                         fill(Tr::tr("The start-up sequence is garbled: %1 of its %2 patterns have an "
                                     "impossible bit depth or pattern number."),
                              garbled, program.entries.size())));
    }
    return findings;
}

Findings checkStoredPictures(const PictureArea& area, qint64 fileBytes, const QString& name)
{
    Findings findings = area.findings;
    const QSize native = flashLimits().lattice.mirrors();
    for (int index = 0; index < std::ssize(area.pictures); ++index) {
        const StoredPicture& stored = area.pictures[index];
        if (!stored.damage.isEmpty()) {
            findings.push_back({Severity::Error,
                                "flash.damaged-picture",
                                fill("%1, %2.", name, stored.damage),
                                {"flash", "pictures", index}});
        } else if (const QSize size = stored.picture.size(); size != native) {
            findings.push_back(
                imageWarning("flash.picture-size",
                             fill(Tr::tr("Picture %1 has %2 × %3 pixels, and the array has %4 × %5."), index,
                                  size.width(), size.height(), native.width(), native.height()),
                             "pictures"));
        }
    }
    if (area.pictures.empty())
        findings.push_back({Severity::Note,
                            "flash.no-pictures",
                            Tr::tr("The image holds no pictures."),
                            {"flash", "pictures"}});
    if (fileBytes > area.end && !hasErrors(findings)) {
        findings.push_back(
            {Severity::Note,
             "flash.trailing-bytes",
             fill(Tr::tr("%1 bytes follow the last picture. They are kept until the pictures change."),
                  fileBytes - area.end),
             {"flash", "baseImage"}});
    }
    return findings;
}

} // namespace

QString firmwareNotice(Firmware firmware)
{
    const QString source =
        Tr::tr("For a real device, use TI's DLPR350 firmware image from ti.com as the base.");
    switch (firmware) {
    case Firmware::Present:
        break;
    case Firmware::Generated:
        return Tr::tr(
                   "The base is generated and holds no firmware, so only the emulator accepts the image.") +
               ' ' + source;
    case Firmware::Blank:
        return Tr::tr("The image is blank where its firmware belongs, so no device can start from it.") +
               ' ' + source;
    case Firmware::Filler:
        return Tr::tr("The image holds filler in place of firmware, so no device can start from it.") + ' ' +
               source;
    }
    return {};
}

Findings checkFirmware(Firmware firmware)
{
    if (firmware == Firmware::Present)
        return {};
    return {{Severity::Note, "flash.no-firmware", firmwareNotice(firmware), {"flash", "baseImage"}}};
}

bool isFirmwareFinding(const Finding& finding)
{
    return finding.code == "flash.no-firmware";
}

void sortImageFindings(Findings& findings)
{
    sortBySeverity(findings);
    std::ranges::stable_partition(findings, [](const Finding& finding) {
        return finding.severity == Severity::Error || isFirmwareFinding(finding);
    });
}

Findings checkStartupState(const Program& program, int pictureCount)
{
    Findings findings;
    if (program.settings.startInStandby) {
        findings.push_back(imageWarning(
            "flash.boots-to-standby",
            Tr::tr("The image boots to standby: the projector stays dark until a host wakes it."),
            "startInStandby"));
        findings.back().fix = {Tr::tr("Start normally"),
                               [](Project& project) { ownSettings(project).startInStandby = false; }};
    }
    if (pictureCount == 1) {
        findings.push_back(
            imageWarning("flash.single-picture",
                         Tr::tr("The image has exactly one picture, and TI's GUI 3.1.0 and 4.0.0 crash on "
                                "opening such an image. Add a second picture if it has to open there."),
                         "pictures"));
    }
    return findings;
}

FlashImage FlashImage::parse(const QByteArray& bytes, const QString& name)
{
    const auto data =
        std::make_shared<Data>(Data{.name = name, .bytes = bytes, .table = readFlashTable(bytes, name)});
    FlashImage image(data);
    data->firmware = detectFirmware(bytes, data->table);
    data->area = readPictureArea(data->bytes, data->table.pictureArea, name);
    data->values = readConfigBlock(image.configBlock());

    Findings& findings = data->findings;
    data->program = applyTokenValues(stockProgram(), possibleTokenValues(data->values, findings));
    for (QChar& character : data->program.settings.tag) {
        if (!tagProblem(character).isEmpty())
            character = u'?';
    }
    for (const StoredPicture& stored : data->area.pictures)
        data->program.pictures.push_back(stored.picture);

    append(findings, checkStoredSettings(data->program, image.layout(), !data->values.empty()));
    append(findings, checkStoredPictures(data->area, bytes.size(), name));
    append(findings, checkStartupState(data->program, static_cast<int>(data->area.pictures.size())));
    append(findings, checkFirmware(data->firmware));
    sortImageFindings(findings);
    return image;
}

FlashImage FlashImage::load(const QString& path)
{
    return parse(readFile(path, largestImageFile, Tr::tr("a flash image")), path);
}

QByteArrayView FlashImage::configBlock() const
{
    return QByteArrayView(bytes()).sliced(table().configuration.offset, table().configuration.bytes);
}

std::pair<QByteArrayView, QByteArrayView> FlashImage::firmwareBytes() const
{
    const QByteArrayView head = QByteArrayView(bytes()).first(table().pictureArea);
    return {head.first(table().configuration.offset), head.sliced(table().configuration.end())};
}

qint64 FlashImage::freeBytes() const
{
    return std::max<qint64>(0, flashLimits().mostBytes() - usedBytes());
}

std::vector<FlashRegion> FlashImage::regions() const
{
    std::vector<FlashRegion> regions = table().regions;
    qint64 tableEnd = usedBytes();
    for (int index = 0; index < std::ssize(storedPictures()); ++index) {
        const StoredPicture& stored = storedPictures()[index];
        const qint64 present =
            std::min(pictureHeaderBytes + stored.storedBytes, bytes().size() - stored.offset);
        if (stored.offset > table().pictureArea && present > 0) {
            regions.push_back(
                {RegionKind::Picture, fill(Tr::tr("Picture %1"), index), stored.offset, present, index});
            tableEnd = std::min(tableEnd, stored.offset);
        }
    }
    regions.push_back({RegionKind::PictureTable, Tr::tr("Picture table"), table().pictureArea,
                       tableEnd - table().pictureArea});
    if (bytes().size() > usedBytes())
        regions.push_back(
            {RegionKind::Trailing, Tr::tr("Trailing bytes"), usedBytes(), bytes().size() - usedBytes()});
    std::ranges::stable_sort(regions, {}, &FlashRegion::offset);
    return regions;
}

void FlashImage::requireIntact() const
{
    if (hasErrors(findings())) {
        const auto intact = std::ssize(storedPictures()) - count(findings(), Severity::Error);
        throw InputError(
            findings().front().message + ' ' +
            fill(Tr::tr("Intact pictures: %1 of %2. The Flash page and “flash extract” can save them."),
                 intact, storedPictures().size()));
    }
}

} // namespace mb::dlpc350
