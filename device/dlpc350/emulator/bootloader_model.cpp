#include "device/dlpc350/emulator/bootloader_model.h"

#include "engine/core/bytes.h"

namespace mb::dlpc350 {

bool BootloaderModel::write(const Request& request)
{
    const qint64 capacity = NorFlash::part().bytes();
    switch (request.code()) {
    case Code::FlashAddress:
    case Code::FlashCount: {
        const bool isAddress = request.code() == Code::FlashAddress;
        const qint64 value = request.values[isAddress ? "offset" : "bytes"];
        if (value + (isAddress ? 1 : 0) > capacity)
            return false;
        (isAddress ? m_address : m_count) = value;
        m_written = 0;
        break;
    }
    case Code::FlashErase:
        m_flash.eraseSectorAt(m_address);
        m_busy = true;
        break;
    case Code::FlashData: {
        const QByteArray data = request.values.data.left(m_count - m_written);
        m_flash.program(m_address + m_written, data);
        m_written += data.size();
        break;
    }
    case Code::FlashChecksum:
        m_checksum = m_flash.sum(m_address, m_count) + (m_faults.wrongChecksum ? 1 : 0);
        m_busy = true;
        break;
    default:
        break;
    }
    return true;
}

Answer BootloaderModel::read(const Request& request)
{
    // The one answer of a real bootloader that is on record began like this.
    QByteArray answer = QByteArray::fromHex(std::exchange(m_busy, false) ? "8b1408480000" : "831408480000");
    if (request.code() == Code::BootloaderStatus)
        return answer.first(1);
    constexpr std::uint32_t unlistedId = 0x00EE;
    const auto subject = static_cast<FlashQuery>(request.values["subject"]);
    const FlashPart& part = NorFlash::part();
    const std::uint32_t id = m_faults.unknownFlashId        ? unlistedId
                             : subject == FlashQuery::Maker ? part.maker
                                                            : part.device;
    appendLittleEndian(answer, 4, subject == FlashQuery::Checksum ? m_checksum : id);
    return answer.leftJustified(16, '\0');
}

} // namespace mb::dlpc350
