#include "device/dlpc350/upload/uploader.h"

#include "device/dlpc350/procedures.h"
#include "device/dlpc350/upload/bootloader.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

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

class Upload {
public:
    Upload(Commander& commander, const QByteArray& image, UploadRecord& record, const Progress& progress)
        : m_commander(commander), m_bootloader(commander), m_image(image), m_record(record),
          m_progress(progress)
    {
    }

    UploadSummary run(const std::function<void()>& saveRecord)
    {
        m_progress.report(0, 0, Tr::tr("Entering the bootloader"));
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
            writeSectors();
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
            Tr::tr("The upload stopped after %1 of %2 sectors, so the flash holds an incomplete image. The "
                   "bootloader is intact and the board was left in it. To recover, leave the power on if you "
                   "can, connect again and write the same image again."),
            m_summary.sectorsWritten, m_toWrite.size());
    }

    [[nodiscard]] QByteArrayView shareOf(const Sector& sector) const
    {
        return QByteArrayView(m_image).sliced(sector.offset,
                                              std::min(sector.bytes, m_image.size() - sector.offset));
    }

    /// Boards with the same ids can have less flash. Addresses then wrap round, onto the bootloader.
    void requireNoWrapping()
    {
        constexpr qint64 sampleBytes = 64 * kibibyte;
        constexpr qint64 smallestPart = 4 * mebibyte;
        if (m_image.size() <= smallestPart)
            return;
        const std::uint32_t first = m_bootloader.checksum(bootloaderBytes, sampleBytes);
        if (first == 0 || first == sampleBytes * 0xFF)
            return;
        for (qint64 size = smallestPart; size < m_image.size(); size *= 2) {
            if (m_bootloader.checksum(size + bootloaderBytes, sampleBytes) == first) {
                throw DeviceError(fill(
                    Tr::tr("The flash repeats itself after %1, so it is too small for this image of %2."),
                    formatBytes(size), formatBytes(m_image.size())));
            }
        }
    }

    bool deviceConfirmsRecord()
    {
        qint64 checked = 0;
        return std::ranges::all_of(m_record.sectors, [&](const auto& recorded) {
            m_progress.report(checked++, std::ssize(m_record.sectors), Tr::tr("Comparing sectors"));
            const auto& [offset, sector] = recorded;
            return offset >= bootloaderBytes && m_bootloader.checksum(offset, sector.bytes) == sector.sum;
        });
    }

    void plan()
    {
        const FlashPart& part = m_bootloader.identifyFlash();
        m_summary.part = part.name;
        if (m_image.size() > part.bytes()) {
            throw DeviceError(fill(Tr::tr("The image has %1, but the flash part %2 holds only %3."),
                                   formatBytes(m_image.size()), part.name, formatBytes(part.bytes())));
        }
        requireNoWrapping();
        // One wrong sum means that someone else has written, and then a right one proves nothing.
        if (!deviceConfirmsRecord())
            m_record = {};

        for (const Sector& sector : part.sectors) {
            if (sector.offset < bootloaderBytes || sector.offset >= m_image.size())
                continue;
            ++m_summary.sectorsInImage;
            const auto recorded = m_record.sectors.find(sector.offset);
            if (recorded == m_record.sectors.end() || recorded->second != SectorRecord::of(shareOf(sector))) {
                m_record.sectors.erase(sector.offset);
                m_toWrite.push_back(sector);
            }
        }
        if (!m_toWrite.empty())
            m_record = {.sectors = m_record.sectors};
    }

    void writeSectors()
    {
        // The flash table is erased first and written last: without it, a board that loses power stays in the
        // bootloader and does not start half an application.
        const bool rewritesTable = !m_toWrite.empty() && m_toWrite.front().offset == bootloaderBytes;
        if (rewritesTable) {
            m_bootloader.erase(bootloaderBytes);
            std::ranges::rotate(m_toWrite, m_toWrite.begin() + 1);
        }
        qint64 total = 0;
        for (const Sector& sector : m_toWrite)
            total += shareOf(sector).size();
        QElapsedTimer clock;
        clock.start();
        for (const Sector& sector : m_toWrite) {
            m_progress.report(
                m_summary.bytesWritten, total,
                fill(Tr::tr("Writing sector %1 of %2"), m_summary.sectorsWritten + 1, m_toWrite.size()) +
                    timeLeftText(clock.elapsed(), m_summary.bytesWritten, total));
            if (sector.offset != bootloaderBytes)
                m_bootloader.erase(sector.offset);
            writeSector(sector);
        }
    }

    void writeSector(const Sector& sector)
    {
        const SectorRecord wanted = SectorRecord::of(shareOf(sector));
        // The table's signature goes in after all else, for the same reason.
        const qsizetype held = sector.offset == bootloaderBytes ? std::min<qsizetype>(256, wanted.bytes) : 0;
        m_bootloader.program(sector.offset + held, shareOf(sector).sliced(held));
        m_bootloader.program(sector.offset, shareOf(sector).first(held));
        const std::uint32_t sum = m_bootloader.checksum(sector.offset, wanted.bytes);
        if (sum != wanted.sum) {
            throw DeviceError(fill(Tr::tr("The sector at %1 did not verify: its checksum is %2 and not %3."),
                                   formatHex(sector.offset), formatHex(sum, 8), formatHex(wanted.sum, 8)));
        }
        m_record.sectors[sector.offset] = wanted;
        ++m_summary.sectorsWritten;
        m_summary.bytesWritten += wanted.bytes;
    }

    Commander& m_commander;
    Bootloader m_bootloader;
    const QByteArray& m_image;
    UploadRecord& m_record;
    const Progress& m_progress;
    std::vector<Sector> m_toWrite;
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
