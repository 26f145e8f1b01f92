#include "device/dlpc350/channel.h"
#include "device/dlpc350/framing.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

int subAddressOf(const CommandSpec& command)
{
    if (!command.i2cCode) {
        throw LinkError(
            LinkFailure::Refused,
            fill(Tr::tr("The I2C address of the command %1 is not known. Use USB for it."), command.name));
    }
    return *command.i2cCode;
}

/// The transfers that say over I2C what `payload` says over USB.
std::vector<QByteArray> transfersOf(const CommandSpec& command, const QByteArray& payload)
{
    const auto subAddress =
        static_cast<char>(subAddressOf(command) | (command.inBootloader ? 0 : i2cWriteBit));
    switch (codeOf(command)) {
    case Code::FlashAddress:
        return {subAddress + payload.first(3), char{i2cAddressTopByte} + payload.last(1)};
    case Code::FlashCount:
        return {subAddress + payload.first(3), char{i2cCountTopByte} + payload.last(1)};
    case Code::LeaveBootloader:
        return {subAddress + QByteArray(1, 1)};
    default:
        // A command acts when its last byte arrives, so none can do without.
        return {subAddress + (payload.isEmpty() ? QByteArray(1, 1) : payload)};
    }
}

class I2cChannel : public Channel {
public:
    explicit I2cChannel(std::unique_ptr<I2cTransport> transport) : m_transport(std::move(transport)) {}

    void write(const CommandSpec& command, const QByteArray& payload, const Patience& patience,
               TrafficEntry& traffic) override
    {
        const std::vector<QByteArray> transfers = transfersOf(command, payload);
        beginMessage();
        if (codeOf(command) == Code::Mailbox)
            closeForeignMailbox();
        m_transport->allowClockStretch(patience.limit);
        for (const QByteArray& transfer : transfers) {
            traffic.sent += transfer;
            m_transport->write(transfer);
        }
        // Mailbox data is held back until the mailbox is closed, which then tells how it went.
        if (command.acknowledged && !command.inBootloader && codeOf(command) != Code::MailboxData)
            receive(command, 0, patience, traffic);
        if (codeOf(command) == Code::FlashData)
            m_transport->pause(Milliseconds(10));
        m_betweenMessages = true;
    }

    QByteArray read(const CommandSpec& command, const QByteArray& selector, qsizetype expectedBytes,
                    const Patience& patience, TrafficEntry& traffic) override
    {
        traffic.sent = static_cast<char>(subAddressOf(command)) + selector;
        beginMessage();
        m_transport->write(traffic.sent);
        if (command.inBootloader)
            traffic.received = m_transport->read(i2cBootloaderAnswerBytes);
        else
            receive(command, expectedBytes, patience, traffic);
        m_betweenMessages = true;
        return command.inBootloader ? traffic.received.leftJustified(expectedBytes, '\0')
                                    : traffic.received.mid(1);
    }

    /// The bus stays, so this only gives the old program time to stop answering.
    void reconnect() override { m_transport->pause(std::chrono::seconds(1)); }
    [[nodiscard]] bool carries(const CommandSpec& command) const override
    {
        return command.i2cCode.has_value();
    }
    [[nodiscard]] bool isI2c() const override { return true; }
    Transport& transport() override { return *m_transport; }

private:
    /// An earlier host may have left the error bit set, which a read clears.
    void beginMessage()
    {
        if (std::exchange(m_betweenMessages, false))
            return;
        m_transport->read(1);
        m_mayHoldForeignData = true;
    }

    /// It may also have left mailbox data held back, which would join ours. Closing the mailbox stores that
    /// data, so it waits until we need a mailbox ourselves.
    void closeForeignMailbox()
    {
        if (!std::exchange(m_mayHoldForeignData, false))
            return;
        m_transport->write(transfersOf(specOf(Code::Mailbox), QByteArray(1, '\0')).front());
        m_transport->read(1);
    }

    /// The application's status byte and the data behind it.
    void receive(const CommandSpec& command, qsizetype dataBytes, const Patience& patience,
                 TrafficEntry& traffic)
    {
        const bool ready = m_transport->poll(patience.limit, [&] {
            traffic.received = m_transport->read(1 + dataBytes);
            if ((traffic.received.front() & (i2cErrorBit | i2cBootloaderBit)) != 0)
                throw refusedCommand(command);
            return (traffic.received.front() & i2cReadyBit) != 0;
        });
        if (!ready)
            throw unansweredCommand(command);
    }

    std::unique_ptr<I2cTransport> m_transport;
    bool m_betweenMessages = false; ///< known for certain
    bool m_mayHoldForeignData = true;
};

} // namespace

std::unique_ptr<Channel> i2cChannel(std::unique_ptr<I2cTransport> transport)
{
    return std::make_unique<I2cChannel>(std::move(transport));
}

} // namespace mb::dlpc350
