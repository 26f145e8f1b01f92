#include "device/dlpc350/emulator/nor_flash.h"

#include "engine/core/bytes.h"
#include "engine/dlpc350/flash/flash_table.h"

#include <algorithm>

namespace mb::dlpc350 {

NorFlash::NorFlash(const QByteArray& image, FlashPart part)
    : m_part(std::move(part)), m_bytes(image.left(m_part.bytes()))
{
}

std::uint32_t NorFlash::word(qint64 offset) const
{
    return readLittleEndian(m_bytes.mid(offset % m_part.bytes(), 4).leftJustified(4, '\xFF'), 0, 4);
}

std::uint32_t NorFlash::sum(qint64 offset, qint64 count) const
{
    const auto sumWithinChip = [this](qint64 first, qint64 bytes) {
        const qint64 start = std::min<qint64>(first, m_bytes.size());
        const qint64 stored = std::min(bytes, m_bytes.size() - start);
        return byteSum(QByteArrayView(m_bytes).sliced(start, stored)) +
               static_cast<std::uint32_t>((bytes - stored) * 0xFF);
    };
    const qint64 size = m_part.bytes();
    const qint64 beforeEnd = std::min(count, size - offset % size);
    const auto rounds = static_cast<std::uint32_t>((count - beforeEnd) / size);
    return sumWithinChip(offset % size, beforeEnd) + (rounds == 0 ? 0 : rounds * sumWithinChip(0, size)) +
           sumWithinChip(0, (count - beforeEnd) % size);
}

Sector NorFlash::sectorAt(qint64 offset) const
{
    return *std::ranges::upper_bound(m_part.sectors, offset % m_part.bytes(), {}, &Sector::end);
}

bool NorFlash::holdsApplication() const
{
    constexpr qint64 applicationAddressAt = bootloaderBytes + 0x10;
    constexpr std::uint32_t erased = 0xFFFFFFFF;
    // A generated image has start-up settings and no program. The emulator is its program.
    return word(bootloaderBytes) == applicationSignature &&
           (word(applicationAddressAt) != erased || word(bootloaderBytes + configurationEntry) != erased);
}

void NorFlash::eraseSectorAt(qint64 offset)
{
    if (const Sector sector = sectorAt(offset); sector.offset < m_bytes.size())
        std::fill_n(m_bytes.data() + sector.offset, std::min(sector.bytes, m_bytes.size() - sector.offset),
                    '\xFF');
}

void NorFlash::program(qint64 offset, QByteArrayView data)
{
    for (qint64 place = offset % m_part.bytes(); !data.isEmpty(); place = 0) {
        const qint64 count = std::min<qint64>(data.size(), m_part.bytes() - place);
        if (place + count > m_bytes.size())
            m_bytes.append(place + count - m_bytes.size(), '\xFF');
        char* const cells = m_bytes.data() + place;
        for (qint64 index = 0; index < count; ++index)
            cells[index] = static_cast<char>(cells[index] & data[index]);
        data = data.sliced(count);
    }
}

} // namespace mb::dlpc350
