#include "device/dlpc350/upload/flash_keeper.h"

#include "device/dlpc350/firmware_release.h"
#include "device/dlpc350/modes.h"
#include "device/dlpc350/status.h"
#include "device/dlpc350/upload/flash_parts.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/image_builder.h"

#include "device/transport/interruption.h"
#include <algorithm>

namespace mb::dlpc350 {
namespace {

/// Words from the picture table and from each picture. A picture of another length moves all that follow it.
FlashProbes probesOfImage(const FlashImage& image)
{
    constexpr qint64 wantedProbes = 48;
    FlashProbes probes;
    const auto probe = [&](qint64 offset) {
        const qint64 aligned = offset / 4 * 4;
        if (aligned + 4 <= std::min<qint64>(image.bytes().size(), directlyMappedBytes))
            probes[aligned] = readLittleEndian(image.bytes(), aligned, 4);
    };
    const std::vector<StoredPicture>& pictures = image.storedPictures();
    const qint64 probesPerPicture =
        std::max<qint64>(wantedProbes / std::max<qint64>(std::ssize(pictures), 1), 1);
    for (const StoredPicture& picture : pictures) {
        for (qint64 part = 1; part <= probesPerPicture; ++part)
            probe(picture.offset + pictureHeaderBytes + picture.storedBytes * part / (probesPerPicture + 1));
    }
    return probes;
}

bool showsFlashPictures(const Program& program)
{
    return program.settings.displayMode == DisplayMode::Pattern && program.source == PatternSource::Flash;
}

} // namespace

FlashKeeper::FlashKeeper(Commander& commander, const DeviceUri& unit)
    : m_commander(commander), m_unit(unit), m_record(loadUploadRecord(unit))
{
}

void FlashKeeper::notePictures(const FlashImage& image)
{
    std::vector<PictureRecord> pictures;
    for (const StoredPicture& stored : image.storedPictures()) {
        const auto known =
            std::ranges::find(m_record.pictures, stored.picture.key(), &PictureRecord::storedKey);
        pictures.push_back(known == m_record.pictures.end() ? PictureRecord{stored.picture.key()} : *known);
    }
    m_record.pictures = pictures;
    m_record.tag = image.tag();
    m_record.probes = probesOfImage(image);
}

UploadSummary FlashKeeper::write(const UploadFile& file, bool everySector, const Progress& progress)
{
    const Interruption::FlashWrite underWay;
    // Another program may have uploaded through the same socket since this one connected.
    if (m_unit.bus != Bus::Emulator)
        m_record = loadUploadRecord(m_unit);
    if (everySector)
        m_record = {};
    const auto save = [this] { saveUploadRecord(m_unit, m_record); };
    UploadSummary summary;
    try {
        summary = uploadImage(m_commander, file.bytes, m_record, save, progress);
    } catch (const DeviceError&) {
        save();
        throw;
    }
    if (file.image)
        notePictures(*file.image);
    save();
    return summary;
}

std::vector<int> picturesMissingFrom(const std::vector<PictureRecord>& inFlash, const Program& program)
{
    if (!showsFlashPictures(program))
        return {};
    std::vector<int> missing = picturesToUpload(picturesInFlash(program), {});
    std::erase_if(missing, [&](int index) {
        const QByteArray key = program.pictures[index].key();
        return std::ranges::count(program.imageTable, index) == 0 ||
               (index < std::ssize(inFlash) &&
                (inFlash[index].storedKey == key || inFlash[index].sourceKey == key));
    });
    return missing;
}

std::vector<int> FlashKeeper::missingPictures(const Program& program) const
{
    return picturesMissingFrom(m_record.pictures, program);
}

std::optional<bool> FlashKeeper::probesMatch(const FlashProbes& probes)
{
    const auto holds = [this](const std::pair<const qint64, std::uint32_t>& probe) {
        return m_commander.readIfKnown(Code::Memory, valuesOf("address", flashBaseAddress + probe.first)) ==
               valuesOf("value", probe.second);
    };
    if (!holds({bootloaderBytes, applicationSignature}))
        return std::nullopt;
    return std::ranges::all_of(probes, holds);
}

void FlashKeeper::dropRecordUnlessConfirmed()
{
    if (m_record.pictures.empty())
        return;
    const auto count = m_commander.readIfKnown(Code::PictureCount);
    // The count is one byte, and the flash can hold 256.
    if ((count && (*count)["count"] != m_record.pictures.size() % 256) ||
        readFirmwareTag(m_commander) != m_record.tag || probesMatch(m_record.probes) == false) {
        m_record = {};
        saveUploadRecord(m_unit, m_record);
    }
}

bool FlashKeeper::recognise(const Project& project, Findings& findings)
{
    const FlashImage image = FlashImage::load(project.flash.path);
    const std::optional<bool> match = probesMatch(probesOfImage(image));
    if (match == true) {
        notePictures(image);
    } else if (!match) {
        findings.push_back(
            {Severity::Warning,
             "device.pictures-unconfirmed",
             fill(Tr::tr("The device cannot be asked whether its flash holds the pictures of %1. It plays "
                         "the ones that it has."),
                  project.flash.path),
             {"device"}});
    }
    return match.value_or(true);
}

Findings FlashKeeper::checkPictureCount(const Program& program)
{
    if (!showsFlashPictures(program) || program.imageTable.empty() || m_record.pictures.size() == 256)
        return {};
    const auto count = m_commander.readIfKnown(Code::PictureCount);
    const int highest = std::ranges::max(program.imageTable);
    if (!count || highest < count->number("count"))
        return {};
    return {{Severity::Warning,
             "device.picture-missing",
             fill(Tr::tr("The sequence shows flash picture %1, but the device holds %2, numbered from 0."),
                  highest, count->number("count")),
             {"device"}}};
}

Findings FlashKeeper::providePictures(const Project& project, const Program& program,
                                      const ApplyOptions& options, bool emulated, const Progress& progress)
{
    const bool inBootloader = isInBootloader(m_commander);
    if (inBootloader && (options.keepFlash || missingPictures(program).empty()))
        throw DeviceError(Tr::tr("The device is in its bootloader. Write a flash image to it first."));
    if (!inBootloader && showsFlashPictures(program))
        dropRecordUnlessConfirmed();
    std::vector<int> missing = missingPictures(program);
    if (missing.empty() || options.keepFlash)
        return checkPictureCount(program);

    Findings findings;
    const bool fromOwnImage = std::ranges::all_of(missing, [&](int index) {
        return index < std::ssize(project.flash.pictures) &&
               project.flash.pictures[index] == program.pictures[index];
    });
    if (fromOwnImage && !inBootloader && m_record.pictures.empty() && checkPictureCount(program).empty() &&
        recognise(project, findings))
        return findings;

    const FlashImage image = buildProjectImage(project, progress).image;
    const auto noteSources = [&] {
        const std::size_t known =
            std::min({m_record.pictures.size(), program.pictures.size(), image.storedPictures().size()});
        for (std::size_t index = 0; index < known; ++index) {
            if (m_record.pictures[index].storedKey == image.storedPictures()[index].picture.key())
                m_record.pictures[index].sourceKey = program.pictures[index].key();
        }
        saveUploadRecord(m_unit, m_record);
    };
    // The same pixels may be there already, from an exported image or from other files.
    noteSources();
    missing = missingPictures(program);
    if (missing.empty())
        return {};

    UploadFile file = checkForUpload(image.bytes(), Tr::tr("The project's flash image"));
    fitToTarget(file, emulated);
    if (!options.consent.contains(Risk::FlashErase)) {
        throw ConsentNeeded(
            Risk::FlashErase,
            fill(Tr::tr("The flash of %1 is not known to hold %2 of the project's pictures. Uploading "
                        "replaces its firmware, its pictures and its start-up settings with the project's. "
                        "The bootloader is kept."),
                 m_unit.text(), missing.size()) +
                warningLines(file));
    }
    const UploadSummary summary = write(file, false, progress);
    noteSources();
    findings = emulated ? checkImitatedRelease(image.table()) : Findings();
    findings.push_back({Severity::Note, "device.uploaded", summary.text(), {"device"}});
    return findings;
}

} // namespace mb::dlpc350
