#include "device/dlpc350/emulator/bootloader_model.h"

#include "device/dlpc350/framing.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

constexpr int flashBusyBit = 0x08;
constexpr int dataCompleteBit = 0x10;

bool isAskedForLongId(int maker)
{
    return maker == 0x01 || maker == 0x1C;
}

/// The first ten bytes of an answer, on either bus.
QByteArray queryAnswer(int status, const char* versionHex, std::uint32_t queriedValue)
{
    QByteArray answer = static_cast<char>(status) + QByteArray::fromHex(versionHex);
    appendLittleEndian(answer, 3, emulatorChipMark);
    appendLittleEndian(answer, 4, queriedValue);
    return answer;
}

} // namespace

void BootloaderModel::rewind()
{
    m_written = 0;
    m_i2cWord.clear();
}

QString BootloaderModel::erase()
{
    const qint64 start = m_flash.sectorAt(m_address).offset;
    const bool wouldStart = m_flash.holdsApplication();
    m_flash.eraseSectorAt(m_address);
    m_busyUntil = m_now + m_faults.eraseTime;
    m_usbBusy = true;
    m_i2cDataStatus = 0;
    if (start < bootloaderBytes)
        return Tr::tr("This erases the bootloader. A real board would not start again.");
    if (wouldStart && start > bootloaderBytes)
        return Tr::tr("The signature is still valid. After a power cut, a real board would start the "
                      "incomplete image.");
    return {};
}

void BootloaderModel::startChecksum()
{
    m_checksum = m_flash.sum(m_address, m_count) + (m_faults.wrongChecksum ? 1 : 0);
    m_usbBusy = true;
    m_i2cDataStatus = 0;
}

QString BootloaderModel::program(const QByteArray& bytes)
{
    // The flash is 16 bits wide.
    const qint64 offset = (m_address + m_written) / 2 * 2;
    m_flash.program(offset, bytes);
    m_written += bytes.size();
    return offset % m_flash.part().bytes() < bootloaderBytes
               ? Tr::tr("This writes into the bootloader. A real board may not start again.")
               : QString();
}

WriteOutcome BootloaderModel::write(const Request& request)
{
    switch (request.code()) {
    case Code::FlashAddress:
        m_address = request.values["offset"];
        rewind();
        return {};
    case Code::FlashCount:
        m_count = request.values["bytes"];
        return {};
    case Code::FlashErase:
        return {.warning = erase()};
    case Code::FlashData: {
        const bool odd = request.payload.size() % 2 != 0;
        const QString warning = program(request.payload.chopped(odd ? 1 : 0));
        return {.warning = warning.isEmpty() && odd ? Tr::tr("The odd last byte is dropped.") : warning};
    }
    case Code::FlashChecksum:
        startChecksum();
        return {};
    default:
        return {};
    }
}

std::uint32_t BootloaderModel::result(FlashQuery subject) const
{
    constexpr std::uint32_t unlistedId = 0x00EE;
    const FlashId& id = m_flash.part().id;
    if (subject != FlashQuery::Maker && subject != FlashQuery::Device)
        return m_checksum;
    if (m_faults.unknownFlashId)
        return unlistedId;
    return subject == FlashQuery::Maker ? id.maker : id.device;
}

Answer BootloaderModel::read(const Request& request)
{
    const bool isQuery = request.code() == Code::FlashQuery;
    if (isQuery && !request.command.selector.complaint(request.values).isEmpty())
        return std::nullopt;
    const auto subject = isQuery ? static_cast<FlashQuery>(request.values["subject"]) : FlashQuery::Checksum;
    const FlashId& id = m_flash.part().id;
    const bool givesLongId = subject == FlashQuery::Device && isAskedForLongId(id.maker);
    const auto [secondWord, thirdWord] = (givesLongId ? id.longId : std::nullopt).value_or(std::array{0, 0});

    const bool busy = std::exchange(m_usbBusy, false) || m_now < m_busyUntil;
    QByteArray answer = queryAnswer(0x81 | (busy ? flashBusyBit : 0), "0500",
                                    result(subject) | static_cast<std::uint32_t>(secondWord) << 16);
    answer += '\3';
    if (isQuery) {
        answer += '\0';
        appendLittleEndian(answer, 4, thirdWord);
    }
    return answer;
}

QString BootloaderModel::takeI2cData(const QByteArray& bytes)
{
    constexpr qsizetype wordBytes = 4;
    m_i2cWord += bytes.left(std::max<qint64>(m_count - m_written - m_i2cWord.size(), 0));
    const qsizetype whole = m_i2cWord.size() / wordBytes * wordBytes;
    QString warning;
    if (whole > 0) {
        warning = program(m_i2cWord.first(whole));
        m_i2cWord.remove(0, whole);
        m_i2cDataStatus = flashBusyBit;
    }
    if (m_i2cWord.isEmpty() || m_written + m_i2cWord.size() < m_count)
        return warning;
    m_i2cDataStatus = dataCompleteBit;
    warning = program(std::exchange(m_i2cWord, {}).leftJustified(wordBytes, '\0'));
    return warning.isEmpty()
               ? Tr::tr("The count is no multiple of four, so zeros are written after the data.")
               : warning;
}

QString BootloaderModel::i2cWrite(int subAddress, const QByteArray& payload)
{
    constexpr std::uint32_t lowBytes = 0x00FFFFFF;
    const auto isCommand = [&](Code code) { return specOf(code).i2cCode == subAddress; };
    if (payload.isEmpty())
        return {};
    const std::uint32_t firstByte = readLittleEndian(payload, 0, 1);
    if ((isCommand(Code::FlashAddress) || isCommand(Code::FlashCount)) && payload.size() >= 3) {
        std::uint32_t& number = isCommand(Code::FlashAddress) ? m_address : m_count;
        number = (number & ~lowBytes) | readLittleEndian(payload, 0, 3);
        rewind();
        if (payload.size() > 3 && payload[3] != 0)
            return Tr::tr("The fourth byte is lost. It has a sub-address of its own.");
    } else if (subAddress == i2cAddressTopByte || subAddress == i2cCountTopByte) {
        std::uint32_t& number = subAddress == i2cAddressTopByte ? m_address : m_count;
        number = (number & lowBytes) | firstByte << 24;
    } else if (isCommand(Code::FlashQuery)) {
        m_i2cSubject = static_cast<FlashQuery>(firstByte);
    } else if (isCommand(Code::FlashErase)) {
        return erase();
    } else if (isCommand(Code::FlashChecksum)) {
        startChecksum();
    } else if (isCommand(Code::FlashData)) {
        return takeI2cData(payload);
    }
    return {};
}

QByteArray BootloaderModel::i2cAnswer() const
{
    const int status = 0x83 | m_i2cDataStatus | (m_now < m_busyUntil ? flashBusyBit : 0);
    return queryAnswer(status, "1408", result(m_i2cSubject)).leftJustified(i2cBootloaderAnswerBytes, '\0');
}

} // namespace mb::dlpc350
