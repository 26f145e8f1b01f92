#include "device/dlpc34xx/flash_access.h"

#include "engine/core/files.h"
#include "engine/core/text.h"

#include "device/transport/interruption.h"
#include <QFileInfo>

namespace mb::dlpc34xx {
namespace {

void chooseWholeFlash(Link& link)
{
    link.writeChecked(Code::FlashRegion, valuesOf("type", 0));
}

QStringList precheckComplaints(Link& link, qint64 bytes)
{
    return raisedFlags(specOf(Code::FlashPrecheck), link.read(Code::FlashPrecheck, valuesOf("bytes", bytes)));
}

void prepareToErase(Link& link, qint64 bytes)
{
    chooseWholeFlash(link);
    if (const QStringList complaints = precheckComplaints(link, bytes); !complaints.isEmpty())
        throw DeviceError(
            fill(Tr::tr("The device turns the image down (%1). Nothing was erased."), complaints.join(", ")));
}

void requireNoFlashError(Link& link)
{
    if (link.read(Code::ShortStatus).isSet("flash_error"))
        throw DeviceError(Tr::tr("The device reports a flash error."));
}

void eraseAndWrite(Link& link, const QByteArray& image, const Progress& progress)
{
    link.writeChecked(Code::FlashErase);
    // A status that is read at once may be older than the erase.
    link.transport().pause(Milliseconds(100));
    if (!link.transport().poll(eraseLimit, [&] { return !link.read(Code::ShortStatus).isSet("erasing"); }))
        throw DeviceError(Tr::tr("The flash was still being erased after three minutes."));
    link.checked(Code::FlashWriteNext, [&] {
        for (qsizetype done = 0; done < image.size(); done += flashWriteBlockBytes) {
            progress.report(done, image.size(), Tr::tr("Writing"));
            const QByteArray block = image.mid(done, flashWriteBlockBytes);
            if (done == 0 || block.size() < flashWriteBlockBytes)
                link.write(Code::FlashLength, valuesOf("bytes", block.size()));
            link.write(done == 0 ? Code::FlashWriteFirst : Code::FlashWriteNext, {.data = block});
        }
    });
    requireNoFlashError(link);
    if (readWholeFlash(link, image.size(), progress) != image)
        throw DeviceError(Tr::tr("The flash does not read back as it was written."));
}

QByteArray loadImage(const QString& path, const QString& backupPath)
{
    QByteArray image = readFile(path, largestFlashBytes, Tr::tr("a DLPC3439 flash image"));
    if (image.isEmpty() || image.count(image.front()) == image.size())
        throw InputError(path, Tr::tr("it is blank, and would leave the board without firmware."));
    if (backupPath.isEmpty())
        throw InputError(Tr::tr(
            "The flash of a DLPC3439 is written only after a backup. Name a file for it with --backup."));
    // A second try would otherwise replace the one good copy with a half-written flash.
    if (QFileInfo::exists(backupPath))
        throw InputError(backupPath, Tr::tr("it exists, and a backup never replaces a file."));
    return image.append((4 - image.size() % 4) % 4, '\xFF');
}

} // namespace

QByteArray readWholeFlash(Link& link, qint64 bytes, const Progress& progress)
{
    chooseWholeFlash(link);
    QByteArray contents;
    link.checked(Code::FlashReadNext, [&] {
        link.write(Code::FlashLength, valuesOf("bytes", flashReadBlockBytes));
        while (contents.size() < bytes) {
            progress.report(contents.size(), bytes, Tr::tr("Reading"));
            contents += link.read(contents.isEmpty() ? Code::FlashReadFirst : Code::FlashReadNext, {},
                                  flashReadBlockBytes)
                            .data;
        }
    });
    requireNoFlashError(link);
    return contents.first(bytes);
}

FlashOutcome rewriteFlash(Link& link, const QString& path, const FlashWriteOptions& options,
                          const Progress& progress)
{
    const QByteArray image = loadImage(path, options.backupPath);
    if (!options.consent.contains(Risk::FlashErase)) {
        throw ConsentNeeded(
            Risk::FlashErase,
            fill(Tr::tr(
                     "Writing the flash of a DLPC3439 is experimental. The commands come from its siblings, "
                     "%1 cannot be checked, and no recovery from a failed write is known. All of the "
                     "flash is erased, calibration too, after a backup to %2."),
                 path, options.backupPath));
    }
    prepareToErase(link, image.size());
    // The device does not tell the size of its flash, only whether an image would fit.
    qint64 backupBytes = largestFlashBytes;
    while (backupBytes > image.size() && !precheckComplaints(link, backupBytes).isEmpty())
        backupBytes /= 2;
    writeFile(options.backupPath,
              readWholeFlash(link, std::max<qint64>(backupBytes, image.size()), progress));
    // The backup chose the region anew, and the precheck belongs between that choice and the erase.
    prepareToErase(link, image.size());

    const QString advice = fill(
        Tr::tr(
            " The flash may be incomplete. Leave the power on, and write the image or the backup %1 again."),
        options.backupPath);
    const Interruption::FlashWrite underWay;
    try {
        eraseAndWrite(link, image, progress);
    } catch (const DeviceError& error) {
        throw DeviceError(error.message() + advice);
    } catch (const Cancelled&) {
        throw DeviceError(Tr::tr("The upload was cancelled.") + advice);
    }
    return {fill(Tr::tr("Wrote and verified %1. The old contents are in %2. Switch the board off and on."),
                 formatBytes(image.size()), options.backupPath),
            {{"bytes_written", image.size()}, {"backup", options.backupPath}, {"verified", true}}};
}

} // namespace mb::dlpc34xx
