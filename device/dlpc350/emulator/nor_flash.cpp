#include "device/dlpc350/emulator/nor_flash.h"

#include "engine/core/bytes.h"

#include <algorithm>

namespace mb::dlpc350 {

NorFlash::NorFlash(const QByteArray& image) : m_bytes(image.left(part().bytes())) {}

std::uint32_t NorFlash::word(qint64 offset) const
{
    return readLittleEndian(m_bytes.mid(offset, 4).leftJustified(4, '\xFF'), 0, 4);
}

std::uint32_t NorFlash::sum(qint64 offset, qint64 count) const
{
    const qint64 first = std::min<qint64>(offset, m_bytes.size());
    const qint64 stored = std::min(count, m_bytes.size() - first);
    return byteSum(QByteArrayView(m_bytes).sliced(first, stored)) +
           static_cast<std::uint32_t>((count - stored) * 0xFF);
}

void NorFlash::eraseSectorAt(qint64 offset)
{
    const auto sector = std::ranges::upper_bound(part().sectors, offset, {}, &Sector::end);
    if (sector != part().sectors.end() && sector->offset < m_bytes.size())
        std::fill_n(m_bytes.data() + sector->offset, std::min(sector->bytes, m_bytes.size() - sector->offset),
                    '\xFF');
}

void NorFlash::program(qint64 offset, QByteArrayView data)
{
    const qint64 count = std::min<qint64>(data.size(), part().bytes() - offset);
    if (count <= 0)
        return;
    if (offset + count > m_bytes.size())
        m_bytes.append(offset + count - m_bytes.size(), '\xFF');
    char* const cells = m_bytes.data() + offset;
    const char* const source = data.data();
    for (qint64 index = 0; index < count; ++index)
        cells[index] = static_cast<char>(cells[index] & source[index]);
}

} // namespace mb::dlpc350
