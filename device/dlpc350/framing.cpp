#include "device/dlpc350/framing.h"

#include "device/transport/transport.h"
#include "engine/core/bytes.h"

namespace mb::dlpc350 {

MessageHeader readMessageHeader(const QByteArray& report)
{
    const auto flags = static_cast<std::uint8_t>(report[0]);
    return {.read = (flags & 0x80) != 0,
            .replyWanted = (flags & 0x40) != 0,
            .failed = (flags & 0x20) != 0,
            .destination = static_cast<std::uint8_t>(flags & 0x07),
            .sequence = static_cast<std::uint8_t>(report[1]),
            .length = readLittleEndian(report, 2, 2)};
}

QByteArray messageBytes(const MessageHeader& header, const QByteArray& body)
{
    QByteArray message;
    appendLittleEndian(message, 1,
                       (header.read ? 0x80 : 0) | (header.replyWanted ? 0x40 : 0) |
                           (header.failed ? 0x20 : 0) | header.destination);
    appendLittleEndian(message, 1, header.sequence);
    appendLittleEndian(message, 2, body.size());
    return message + body;
}

QByteArray paddedToReports(const QByteArray& message)
{
    return message.leftJustified((message.size() + reportBytes - 1) / reportBytes * reportBytes, '\0');
}

} // namespace mb::dlpc350
