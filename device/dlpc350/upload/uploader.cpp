#include "device/dlpc350/upload/uploader.h"

#include "device/dlpc350/modes.h"
#include "device/dlpc350/upload/chip_probe.h"
#include "engine/core/text.h"
#include "engine/core/units.h"
#include "engine/dlpc350/flash/flash_table.h"

#include <QElapsedTimer>

#include <algorithm>

namespace mb::dlpc350 {
namespace {

QString timeLeftText(qint64 elapsedMs, qint64 done, qint64 total)
{
    if (done == 0)
        return {};
    const qint64 seconds = elapsedMs * (total - done) / done / 1000 + 1;
    return seconds < 90 ? fill(Tr::tr(", about %1 s left"), seconds)
                        : fill(Tr::tr(", about %1 min left"), (seconds + 30) / 60);
}

/// A failure that writing the image again would not mend. Its message says what to do instead.
class LastingFailure : public DeviceError {
public:
    using DeviceError::DeviceError;
};

class Upload {
public:
    Upload(Commander& commander, const QByteArray& image, UploadRecord& record, const Progress& progress)
        : m_commander(commander), m_bootloader(commander, [this] { reportAgain(); }), m_image(image),
          m_record(record), m_progress(progress)
    {
    }

    UploadSummary run(const std::function<void()>& saveRecord)
    {
        report(0, 0, Tr::tr("Entering the bootloader"));
        const bool wasInBootloader = isInBootloader(m_commander);
        try {
            if (!wasInBootloader)
                enterBootloader();
            plan();
        } catch (const DeviceError& error) {
            throw DeviceError(error.message() + u' ' + Tr::tr("Nothing was erased.") + u' ' +
                              backOut(wasInBootloader));
        } catch (const Cancelled&) {
            backOut(wasInBootloader);
            throw;
        }
        saveRecord();

        try {
            if (!m_toWrite.empty())
                rewrite();
            verifyOrDisable();
        } catch (const LastingFailure&) {
            throw;
        } catch (const DeviceError& error) {
            throw DeviceError(error.message() + u' ' + recoveryAdvice());
        } catch (const Cancelled&) {
            throw DeviceError(Tr::tr("The upload was cancelled.") + u' ' + recoveryAdvice());
        }
        if (!leaveBootloader()) {
            throw DeviceError(
                Tr::tr("The image was written and verified, but its application has not answered. The "
                       "bootloader is intact. Switch the board off and on; if it stays in the bootloader, "
                       "write an image that is known to work."));
        }
        return m_summary;
    }

private:
    struct Step {
        qint64 done = 0;
        qint64 total = 0;
        QString text;
    };

    void report(qint64 done, qint64 total, const QString& text)
    {
        m_step = {done, total, text};
        m_stepClock.start();
        m_progress.report(done, total, text);
    }

    /// During a long wait, so that the user sees time pass and can cancel.
    void reportAgain() const
    {
        const qint64 seconds = m_stepClock.elapsed() / 1000;
        m_progress.report(m_step.done, m_step.total,
                          seconds == 0 ? m_step.text
                                       : fill(Tr::tr("%1 (busy for %2 s)"), m_step.text, seconds));
    }

    void enterBootloader()
    {
        stopSequence(m_commander);
        m_commander.write(Code::EnterBootloader);
        if (!awaitRestart(m_commander, true))
            throw DeviceError(Tr::tr("The device did not enter its bootloader."));
    }

    bool leaveBootloader()
    {
        try {
            m_commander.write(Code::LeaveBootloader, valuesOf("value", 2));
            return awaitRestart(m_commander, false);
        } catch (const DeviceError&) {
            return false;
        }
    }

    /// Before the first erase, the application that ran is still whole and can be started again.
    QString backOut(bool wasInBootloader)
    {
        if (wasInBootloader)
            return Tr::tr("The board is still in its bootloader.");
        return leaveBootloader()
                   ? Tr::tr("The board runs its old firmware again.")
                   : Tr::tr("The board may be in its bootloader: switch it off and on, or try again.");
    }

    [[nodiscard]] QString recoveryAdvice() const
    {
        return fill(
            Tr::tr(
                "The upload stopped after %1 of %2 sectors, so the flash may hold an incomplete image. The "
                "bootloader is intact and the board was left in it. To recover, leave the power on if you "
                "can, connect again and write the same image again."),
            m_summary.sectorsWritten, m_toWrite.size());
    }

    [[nodiscard]] QByteArrayView shareOf(const Sector& sector) const
    {
        return QByteArrayView(m_image).sliced(sector.offset,
                                              std::min(sector.bytes, m_image.size() - sector.offset));
    }

    bool deviceConfirmsRecord()
    {
        qint64 checked = 0;
        return std::ranges::all_of(m_record.sectors, [&](const auto& recorded) {
            report(checked++, std::ssize(m_record.sectors), Tr::tr("Comparing sectors"));
            const auto& [offset, sector] = recorded;
            return offset >= bootloaderBytes && m_bootloader.checksum(offset, sector.bytes) == sector.sum;
        });
    }

    void plan()
    {
        report(0, 0, Tr::tr("Examining the flash"));
        m_part = identifyChip(m_bootloader, m_image.size());
        m_summary.part = m_part.name;
        // One wrong sum means that someone else has written, and then a right one proves nothing.
        if (!deviceConfirmsRecord())
            m_record = {};
        chooseSectors();
        if (keepsSectorAt(readFlashTable(m_image, {}).configuration.offset) &&
            !holdsSettingsOf(m_bootloader, m_image)) {
            m_record = {};
            chooseSectors();
        }
    }

    [[nodiscard]] bool keepsSectorAt(qint64 offset) const
    {
        return std::ranges::any_of(m_record.sectors, [&](const auto& kept) {
            return kept.first <= offset && offset < kept.first + kept.second.bytes;
        });
    }

    /// Leaves in the record only the sectors that are to stay.
    void chooseSectors()
    {
        m_toWrite.clear();
        std::map<qint64, SectorRecord> kept;
        for (const Sector& sector : m_part.sectors) {
            if (sector.offset < bootloaderBytes || sector.offset >= m_image.size())
                continue;
            const auto recorded = m_record.sectors.find(sector.offset);
            if (recorded != m_record.sectors.end() && recorded->second == SectorRecord::of(shareOf(sector)))
                kept.insert(*recorded);
            else
                m_toWrite.push_back(sector);
        }
        m_summary.sectorsInImage = static_cast<int>(m_toWrite.size() + kept.size());
        if (m_toWrite.empty())
            return;
        // Whatever changes, the signature must go meanwhile, and only an erase lets it come back.
        if (kept.erase(bootloaderBytes) > 0)
            m_toWrite.insert(m_toWrite.begin(),
                             *std::ranges::find(m_part.sectors, bootloaderBytes, &Sector::offset));
        m_record = {.sectors = kept};
    }

    void requireSum(const QString& what, qint64 offset, qint64 bytes, std::uint32_t expected)
    {
        if (const std::uint32_t sum = m_bootloader.checksum(offset, bytes); sum != expected) {
            throw DeviceError(fill(Tr::tr("%1 did not verify: its checksum is %2 and not %3."), what,
                                   formatHex(sum, 8), formatHex(expected, 8)));
        }
    }

    /// From here until the signature is written, a board that restarts stays in its bootloader.
    void clearSignature()
    {
        m_record.sectors.erase(bootloaderBytes);
        m_bootloader.program(bootloaderBytes, QByteArray(signatureBytes, '\0'));
        requireSum(Tr::tr("The cleared signature"), bootloaderBytes, signatureBytes, 0);
    }

    /// Erases one of the sectors to write whose neighbour is to stay, and looks whether the neighbour did.
    /// It returns that sector's offset if this shows blocks of at most 128 KiB.
    std::optional<qint64> eraseBesideKeptSector()
    {
        constexpr qint64 lowestSafeOffset = 4 * bootloaderBytes;
        for (const Sector& sector : m_toWrite) {
            // The same place in the other half of what would be a block of 256 KiB.
            const auto neighbour = m_record.sectors.find(sector.offset ^ bootloaderBytes);
            if (sector.offset < lowestSafeOffset || neighbour == m_record.sectors.end() ||
                neighbour->second.sum == static_cast<std::uint32_t>(neighbour->second.bytes) * 0xFF)
                continue;
            m_bootloader.erase(sector.offset);
            if (m_bootloader.checksum(neighbour->first, neighbour->second.bytes) == neighbour->second.sum)
                return sector.offset;
            m_record = {};
            break;
        }
        return std::nullopt;
    }

    void requireTrialEraseToPass()
    {
        const std::optional<qint64> offset = trialEraseOffset(m_part, m_image.size());
        std::erase_if(m_record.sectors, [&](const auto& kept) {
            return offset && (kept.first == *offset || kept.first + kept.second.bytes == *offset);
        });
        chooseSectors();
        if (offset && !passesTrialErase(m_bootloader, *offset)) {
            throw LastingFailure(fill(
                Tr::tr("The flash erases more than 128 KiB at once, unlike the %1 that its ids name. Erasing "
                       "the flash table could destroy the bootloader, and was not tried. The board stays in "
                       "its bootloader. If the chip has smaller blocks at its start, describe it in a file "
                       "in %2 and write the image again."),
                m_part.name, flashPartFolder()));
        }
    }

    /// All before any is written, as an erase may take more than its own sector.
    void eraseSectors(std::optional<qint64> alreadyErased)
    {
        qint64 erased = 0;
        for (const Sector& sector : m_toWrite) {
            report(erased, std::ssize(m_toWrite),
                   fill(Tr::tr("Erasing sector %1 of %2"), erased + 1, m_toWrite.size()));
            if (sector.offset != alreadyErased)
                m_bootloader.erase(sector.offset);
            finishErase(m_bootloader, sector);
            ++erased;
        }
    }

    void requireBootloaderSum(std::uint32_t before)
    {
        if (m_bootloader.checksum(0, bootloaderBytes) != before) {
            throw LastingFailure(fill(
                Tr::tr("The chip's sectors are not those listed for the %1, and an erase has damaged the "
                       "bootloader in the flash. Do not switch off: while it still runs, TI's tool can "
                       "write a whole image, bootloader included."),
                m_part.name));
        }
    }

    /// What the signature's place adds to a checksum while it is blank, over what it adds in the end.
    [[nodiscard]] std::uint32_t blankSignatureSurplus() const
    {
        return signatureBytes * 0xFF - byteSum(signature());
    }

    [[nodiscard]] QByteArrayView signature() const
    {
        return QByteArrayView(m_image).sliced(bootloaderBytes, signatureBytes);
    }

    void writeSectors()
    {
        qint64 total = 0;
        for (const Sector& sector : m_toWrite)
            total += shareOf(sector).size();
        QElapsedTimer clock;
        clock.start();
        for (const Sector& sector : m_toWrite) {
            report(m_summary.bytesWritten, total,
                   fill(Tr::tr("Writing sector %1 of %2"), m_summary.sectorsWritten + 1, m_toWrite.size()) +
                       timeLeftText(clock.elapsed(), m_summary.bytesWritten, total));
            const SectorRecord wanted = SectorRecord::of(shareOf(sector));
            const bool holdsSignature = sector.offset == bootloaderBytes;
            const qint64 heldBack = holdsSignature ? signatureBytes : 0;
            m_bootloader.program(sector.offset + heldBack, shareOf(sector).sliced(heldBack));
            requireSum(fill(Tr::tr("The sector at %1"), formatHex(sector.offset)), sector.offset,
                       wanted.bytes, wanted.sum + (holdsSignature ? blankSignatureSurplus() : 0));
            if (!holdsSignature)
                m_record.sectors[sector.offset] = wanted;
            ++m_summary.sectorsWritten;
            m_summary.bytesWritten += wanted.bytes;
        }
    }

    void requireImageSum(std::uint32_t surplus)
    {
        const QByteArrayView written = QByteArrayView(m_image).sliced(bootloaderBytes);
        requireSum(Tr::tr("The image"), bootloaderBytes, written.size(), byteSum(written) + surplus);
    }

    void rewrite()
    {
        const std::uint32_t bootloaderSum = m_bootloader.checksum(0, bootloaderBytes);
        clearSignature();
        // A record tells what the flash holds, and nothing of its blocks.
        const std::optional<qint64> erased = eraseBesideKeptSector();
        if (!erased)
            requireTrialEraseToPass();
        eraseSectors(erased);
        // On a chip with larger blocks than listed, the erases have taken sectors that were to stay.
        if (!deviceConfirmsRecord()) {
            m_record = {};
            chooseSectors();
            eraseSectors(std::nullopt);
        }
        requireBootloaderSum(bootloaderSum);
        writeSectors();
        report(0, 0, Tr::tr("Verifying"));
        requireImageSum(blankSignatureSurplus());
        m_bootloader.program(bootloaderBytes, signature());
        m_record.sectors[bootloaderBytes] = SectorRecord::of(shareOf(m_toWrite.front()));
    }

    /// After the last write. What does not verify must not start.
    void verifyOrDisable()
    {
        try {
            requireImageSum(0);
        } catch (const LinkError&) {
            throw;
        } catch (const DeviceError&) {
            m_record = {};
            clearSignature();
            throw;
        }
    }

    Commander& m_commander;
    Bootloader m_bootloader;
    const QByteArray& m_image;
    UploadRecord& m_record;
    const Progress& m_progress;
    Step m_step;
    QElapsedTimer m_stepClock;
    FlashPart m_part;
    std::vector<Sector> m_toWrite; ///< in order, so the flash table's is the first
    UploadSummary m_summary;
};

} // namespace

QString UploadSummary::text() const
{
    return fill(Tr::tr("Wrote %1 of %2 sectors (%3) to the %4, and verified the image."), sectorsWritten,
                sectorsInImage, formatBytes(bytesWritten), part);
}

UploadSummary uploadImage(Commander& commander, const QByteArray& image, UploadRecord& record,
                          const std::function<void()>& saveRecord, const Progress& progress)
{
    return Upload(commander, image, record, progress).run(saveRecord);
}

} // namespace mb::dlpc350
