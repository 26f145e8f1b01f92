#include "device/dlpc350/upload/bootloader.h"

#include "engine/core/text.h"
#include "engine/core/units.h"

namespace mb::dlpc350 {

CommandValues Bootloader::query(FlashQuery subject)
{
    return m_commander.read(Code::FlashQuery, valuesOf("subject", subject));
}

void Bootloader::setAddress(qint64 offset)
{
    if (offset < bootloaderBytes)
        throw DeviceError(
            fill(Tr::tr("Offset %1 belongs to the bootloader, which is never touched."), formatHex(offset)));
    m_commander.write(Code::FlashAddress, valuesOf("offset", offset));
}

void Bootloader::awaitFlash()
{
    constexpr std::chrono::seconds limit(10);
    if (!m_commander.poll(limit, [this] { return !query(FlashQuery::Checksum).isSet("busy"); }))
        throw LinkError(LinkFailure::TimedOut,
                        fill(Tr::tr("The flash was still busy after %1 s."), limit.count()));
}

const FlashPart& Bootloader::identifyFlash()
{
    const int maker = query(FlashQuery::Maker).number("result") & 0xFFFF;
    const int device = query(FlashQuery::Device).number("result") & 0xFFFF;
    for (const FlashPart& part : flashParts()) {
        if (part.maker != maker || part.device != device)
            continue;
        if (m_commander.channel().carries(specOf(Code::FlashAlgorithm)))
            m_commander.write(Code::FlashAlgorithm, valuesOf("type", part.algorithm));
        return part;
    }
    throw DeviceError(fill(Tr::tr("The flash part is unknown (maker %1, device %2), and so are its sectors."),
                           formatHex(maker, 4), formatHex(device, 4)));
}

void Bootloader::erase(qint64 offset)
{
    setAddress(offset);
    m_commander.write(Code::FlashErase);
    awaitFlash();
}

void Bootloader::program(qint64 offset, QByteArrayView bytes)
{
    while (bytes.endsWith('\xFF'))
        bytes.chop(1);
    if (bytes.isEmpty())
        return;
    // The flash is 16 bits wide, and what the bootloader does with half a word is not known.
    const QByteArray words = bytes.toByteArray().append(bytes.size() % 2, '\xFF');
    setAddress(offset);
    m_commander.write(Code::FlashCount, valuesOf("bytes", words.size()));
    const qsizetype chunk = m_commander.channel().flashChunkBytes();
    for (qsizetype done = 0; done < words.size(); done += chunk)
        m_commander.write(Code::FlashData, {.data = words.mid(done, chunk)});
    awaitFlash();
}

std::uint32_t Bootloader::checksum(qint64 offset, qint64 bytes)
{
    setAddress(offset);
    m_commander.write(Code::FlashCount, valuesOf("bytes", bytes));
    m_commander.write(Code::FlashChecksum);
    awaitFlash();
    return query(FlashQuery::Checksum)["result"];
}

} // namespace mb::dlpc350
