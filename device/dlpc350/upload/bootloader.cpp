#include "device/dlpc350/upload/bootloader.h"

#include "engine/core/text.h"
#include "engine/core/units.h"

namespace mb::dlpc350 {
namespace {

/// An estimate with much to spare, for an erase and for the checksum of a whole chip alike.
constexpr std::chrono::seconds longestFlashWork(60);

} // namespace

Bootloader::Bootloader(Commander& commander, std::function<void()> meanwhile)
    : m_commander(commander), m_patience{longestFlashWork, std::move(meanwhile)}
{
}

CommandValues Bootloader::query(FlashQuery subject)
{
    return m_commander.read(Code::FlashQuery, valuesOf("subject", subject), m_patience);
}

void Bootloader::aimWriteAt(qint64 offset)
{
    if (offset < bootloaderBytes || offset >= flashWindowBytes)
        throw DeviceError(
            fill(Tr::tr("Offset %1 belongs to the bootloader, which is never touched."), formatHex(offset)));
    m_commander.write(Code::FlashAddress, valuesOf("offset", offset));
}

void Bootloader::awaitFlash()
{
    const bool idle = m_commander.poll(longestFlashWork, [this] {
        const bool busy = query(FlashQuery::Checksum).isSet("busy");
        if (busy)
            m_patience.meanwhile();
        return !busy;
    });
    if (!idle) {
        throw LinkError(LinkFailure::TimedOut,
                        fill(Tr::tr("The flash was still busy after %1 s."), longestFlashWork.count()));
    }
}

FlashId Bootloader::readId()
{
    constexpr std::uint32_t wordMask = 0xFFFF;
    const std::uint32_t maker = query(FlashQuery::Maker)["result"];
    const CommandValues device = query(FlashQuery::Device);
    FlashId id{static_cast<int>(maker & wordMask), static_cast<int>(device["result"] & wordMask)};
    if (const auto secondWord = static_cast<int>(device["result"] >> 16); secondWord != 0)
        id.longId = {secondWord, device.number("third_id_word")};
    return id;
}

void Bootloader::selectAlgorithm(const FlashPart& part)
{
    m_commander.write(Code::FlashAlgorithm, valuesOf("type", part.algorithm));
}

void Bootloader::erase(qint64 offset)
{
    aimWriteAt(offset);
    // Over USB the acknowledgement comes when the erase is over.
    m_commander.write(Code::FlashErase, {}, m_patience);
    awaitFlash();
}

void Bootloader::program(qint64 offset, QByteArrayView bytes)
{
    while (bytes.endsWith('\xFF'))
        bytes.chop(1);
    if (bytes.isEmpty())
        return;
    // Whole words of four bytes. Over USB an odd byte is lost and a chunk of 57 or 58 bytes stalls; over I2C
    // a part of a word is filled with zeros.
    const QByteArray words = bytes.toByteArray().leftJustified((bytes.size() + 3) / 4 * 4, '\xFF');
    aimWriteAt(offset);
    m_commander.write(Code::FlashCount, valuesOf("bytes", words.size()));
    constexpr qsizetype i2cChunkBytes = 256;
    const bool overI2c = m_commander.channel().isI2c();
    const qsizetype chunk = overI2c ? i2cChunkBytes : mostFlashDataBytes;
    for (qsizetype done = 0; done < words.size(); done += chunk)
        m_commander.write(Code::FlashData, {.data = words.mid(done, chunk)});
    // Over I2C the busy bit stays set until the next checksum or erase.
    if (!overI2c)
        awaitFlash();
}

std::uint32_t Bootloader::checksum(qint64 offset, qint64 bytes)
{
    m_commander.write(Code::FlashAddress, valuesOf("offset", offset));
    m_commander.write(Code::FlashCount, valuesOf("bytes", bytes));
    m_commander.write(Code::FlashChecksum, {}, m_patience);
    awaitFlash();
    return query(FlashQuery::Checksum)["result"];
}

} // namespace mb::dlpc350
