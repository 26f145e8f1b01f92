#include "device/dlpc350/channel.h"
#include "device/dlpc350/framing.h"
#include "engine/core/bytes.h"

namespace mb::dlpc350 {
namespace {

class UsbChannel : public Channel {
public:
    explicit UsbChannel(std::unique_ptr<ReportTransport> transport) : m_transport(std::move(transport)) {}

    void write(const CommandSpec& command, const QByteArray& payload, const Patience& patience,
               TrafficEntry& traffic) override
    {
        const MessageHeader request = send(command, false, payload, traffic);
        if (request.replyWanted) {
            receiveFirstReport(command, request, patience, traffic);
            traffic.received.truncate(headerBytes);
        }
    }

    QByteArray read(const CommandSpec& command, const QByteArray& selector, qsizetype expectedBytes,
                    const Patience& patience, TrafficEntry& traffic) override
    {
        const MessageHeader reply =
            receiveFirstReport(command, send(command, true, selector, traffic), patience, traffic);
        // The length of a pattern table is one too many, and that of a bootloader's answer varies.
        const bool byCount = codeOf(command) == Code::MailboxData || command.inBootloader;
        const bool emptyTableAllowed =
            codeOf(command) == Code::MailboxData && expectedBytes == patternEntryBytes;
        if ((reply.length == 0 && !emptyTableAllowed) || reply.length > longestMessageBody)
            throw garbledAnswer(command);
        const qsizetype length = byCount ? expectedBytes : reply.length;
        // The surplus byte can have a report to itself, which would be taken for the next answer.
        while (traffic.received.size() < headerBytes + std::max(length, reply.length))
            traffic.received += receiveReport(command, patience);
        traffic.received.truncate(headerBytes + length);
        return traffic.received.mid(headerBytes);
    }

    void reconnect() override { m_transport->reconnect(std::chrono::seconds(20)); }
    [[nodiscard]] bool carries(const CommandSpec& /*command*/) const override { return true; }
    [[nodiscard]] bool isI2c() const override { return false; }
    Transport& transport() override { return *m_transport; }

private:
    static constexpr int mostStaleReports = 32;

    /// The controller waits for the rest of a message for ever, and passes over empty reports otherwise.
    void endHalfSentMessage()
    {
        for (qsizetype sent = 0; sent < longestMessageBody; sent += reportBytes)
            m_transport->write(QByteArray(reportBytes, '\0'));
    }

    MessageHeader send(const CommandSpec& command, bool read, const QByteArray& payload,
                       TrafficEntry& traffic)
    {
        if (!std::exchange(m_betweenMessages, false))
            endHalfSentMessage();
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
        m_betweenMessages = true;
        return request;
    }

    QByteArray receiveReport(const CommandSpec& command, const Patience& patience)
    {
        constexpr Milliseconds slice(200);
        for (Milliseconds waited(0); waited < patience.limit; waited += slice) {
            if (const auto report = m_transport->read(slice)) {
                if (report->size() != reportBytes)
                    throw garbledAnswer(command);
                return *report;
            }
            if (patience.meanwhile)
                patience.meanwhile();
        }
        // Another program's message may have swallowed this one.
        m_betweenMessages = false;
        throw unansweredCommand(command);
    }

    /// Passes over late answers to earlier requests.
    MessageHeader receiveFirstReport(const CommandSpec& command, const MessageHeader& request,
                                     const Patience& patience, TrafficEntry& traffic)
    {
        for (int stale = 0; stale < mostStaleReports; ++stale) {
            traffic.received = receiveReport(command, patience);
            const MessageHeader reply = readMessageHeader(traffic.received);
            // Only firmware 4.4.0 is known to echo the number, so 0 passes until an echo has been seen.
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
    bool m_betweenMessages = false; ///< known for certain
};

} // namespace

std::unique_ptr<Channel> usbChannel(std::unique_ptr<ReportTransport> transport)
{
    return std::make_unique<UsbChannel>(std::move(transport));
}

} // namespace mb::dlpc350
