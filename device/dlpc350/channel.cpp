#include "device/dlpc350/channel.h"

#include "device/dlpc350/framing.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

class UsbChannel : public Channel {
public:
    explicit UsbChannel(std::unique_ptr<ReportTransport> transport) : m_transport(std::move(transport)) {}

    void write(const CommandSpec& command, const QByteArray& payload, TrafficEntry& traffic) override
    {
        const MessageHeader request = send(command, false, payload, traffic);
        if (request.replyWanted) {
            receiveFirstReport(command, request, traffic);
            traffic.received.truncate(headerBytes);
        }
    }

    QByteArray read(const CommandSpec& command, const QByteArray& selector, qsizetype expectedBytes,
                    TrafficEntry& traffic) override
    {
        const MessageHeader reply =
            receiveFirstReport(command, send(command, true, selector, traffic), traffic);
        // The length field of a table is known to be off in some firmware, and the bootloader's is unknown.
        const bool byCount = codeOf(command) == Code::MailboxData || command.inBootloader;
        const bool emptyTableAllowed =
            codeOf(command) == Code::MailboxData && expectedBytes == patternEntryBytes;
        if ((reply.length == 0 && !emptyTableAllowed) || (!byCount && reply.length > longestMessageBody))
            throw garbledAnswer(command);
        const qsizetype length = byCount ? expectedBytes : reply.length;
        while (traffic.received.size() < headerBytes + length)
            traffic.received += receiveReport(command);
        traffic.received.truncate(headerBytes + length);
        return traffic.received.mid(headerBytes);
    }

    void reconnect() override { m_transport->reconnect(std::chrono::seconds(20)); }
    [[nodiscard]] bool carries(const CommandSpec& /*command*/) const override { return true; }
    [[nodiscard]] qsizetype flashChunkBytes() const override { return mostFlashDataBytes; }
    Transport& transport() override { return *m_transport; }

private:
    static constexpr Milliseconds replyLimit{2000};
    static constexpr int mostStaleReports = 32;

    MessageHeader send(const CommandSpec& command, bool read, const QByteArray& payload,
                       TrafficEntry& traffic)
    {
        m_sequence = m_sequence % 255 + 1;
        const MessageHeader request{
            .read = read, .replyWanted = read || command.acknowledged, .sequence = m_sequence};
        // An answer that nobody read would be taken for this one.
        for (int stale = 0; request.replyWanted && stale < mostStaleReports; ++stale) {
            if (!m_transport->read(Milliseconds(0)))
                break;
        }
        QByteArray body;
        appendLittleEndian(body, 2, command.code);
        traffic.sent = messageBytes(request, body + payload);
        const QByteArray reports = paddedToReports(traffic.sent);
        for (qsizetype offset = 0; offset < reports.size(); offset += reportBytes)
            m_transport->write(reports.sliced(offset, reportBytes));
        return request;
    }

    QByteArray receiveReport(const CommandSpec& command)
    {
        const auto report = m_transport->read(replyLimit);
        if (!report)
            throw unansweredCommand(command);
        if (report->size() != reportBytes)
            throw garbledAnswer(command);
        return *report;
    }

    /// Passes over late answers to earlier requests.
    MessageHeader receiveFirstReport(const CommandSpec& command, const MessageHeader& request,
                                     TrafficEntry& traffic)
    {
        for (int stale = 0; stale < mostStaleReports; ++stale) {
            traffic.received = receiveReport(command);
            const MessageHeader reply = readMessageHeader(traffic.received);
            // That the number is echoed is not established, so 0 passes until an echo has been seen.
            const bool echoed = reply.sequence == request.sequence;
            if (reply.read != request.read || (!echoed && (reply.sequence != 0 || m_echoes)))
                continue;
            m_echoes = m_echoes || echoed;
            if (reply.failed) {
                traffic.received.truncate(headerBytes);
                throw refusedCommand(command);
            }
            return reply;
        }
        throw garbledAnswer(command);
    }

    std::unique_ptr<ReportTransport> m_transport;
    std::uint8_t m_sequence = 0;
    bool m_echoes = false;
};

class I2cChannel : public Channel {
public:
    explicit I2cChannel(std::unique_ptr<I2cTransport> transport) : m_transport(std::move(transport)) {}

    void write(const CommandSpec& command, const QByteArray& payload, TrafficEntry& traffic) override
    {
        const int subAddress = subAddressOf(command) | (command.inBootloader ? 0 : i2cWriteBit);
        // The only known I2C host sends a 1 with the commands that have no payload over USB.
        traffic.sent = static_cast<char>(subAddress) + (payload.isEmpty() ? QByteArray(1, 1) : payload);
        m_transport->write(traffic.sent);
        if (codeOf(command) == Code::FlashData)
            m_transport->pause(Milliseconds(10));
    }

    QByteArray read(const CommandSpec& command, const QByteArray& selector, qsizetype expectedBytes,
                    TrafficEntry& traffic) override
    {
        traffic.sent = static_cast<char>(subAddressOf(command)) + selector;
        m_transport->write(traffic.sent);
        if (command.inBootloader) {
            traffic.received = m_transport->read(expectedBytes);
            return traffic.received;
        }
        constexpr int mostReads = 100;
        for (int attempt = 0; attempt < mostReads; ++attempt) {
            traffic.received = m_transport->read(1 + expectedBytes);
            if ((traffic.received.front() & i2cErrorBit) != 0)
                throw refusedCommand(command);
            if ((traffic.received.front() & i2cReadyBit) != 0)
                return traffic.received.mid(1);
            m_transport->pause(Milliseconds(5));
        }
        throw unansweredCommand(command);
    }

    /// The bus stays, and nothing on it tells when the restart is over.
    void reconnect() override { m_transport->pause(std::chrono::seconds(5)); }
    [[nodiscard]] bool carries(const CommandSpec& command) const override
    {
        return command.i2cCode.has_value();
    }
    [[nodiscard]] qsizetype flashChunkBytes() const override { return 256; }
    Transport& transport() override { return *m_transport; }

private:
    static int subAddressOf(const CommandSpec& command)
    {
        if (!command.i2cCode) {
            throw LinkError(LinkFailure::Refused,
                            fill(Tr::tr("The I2C address of the command %1 is not known. Use USB for it."),
                                 command.name));
        }
        return *command.i2cCode;
    }

    std::unique_ptr<I2cTransport> m_transport;
};

} // namespace

std::unique_ptr<Channel> usbChannel(std::unique_ptr<ReportTransport> transport)
{
    return std::make_unique<UsbChannel>(std::move(transport));
}

std::unique_ptr<Channel> i2cChannel(std::unique_ptr<I2cTransport> transport)
{
    return std::make_unique<I2cChannel>(std::move(transport));
}

LinkError refusedCommand(const CommandSpec& command)
{
    return {LinkFailure::Refused, fill(Tr::tr("The device refused the command %1 (nack)."), command.name)};
}

LinkError unansweredCommand(const CommandSpec& command)
{
    return {LinkFailure::TimedOut,
            fill(Tr::tr("The device did not answer the command %1 in time."), command.name)};
}

LinkError garbledAnswer(const CommandSpec& command)
{
    return {LinkFailure::Garbled,
            fill(Tr::tr("The device's answer to the command %1 makes no sense."), command.name)};
}

} // namespace mb::dlpc350
