#include "device/dlpc230/link.h"

#include "device/transport/spi_dev.h"
#include "engine/core/bytes.h"
#include "engine/core/text.h"

namespace mb::dlpc230 {
namespace {

/// No source gives the time that a command may take, so this is ours.
constexpr std::chrono::seconds commandLimit(5);

int tagAfter(int tag)
{
    return tag % lastTag + 1;
}

bool isIdle(const CommandValues& status)
{
    return !status.isSet("in_progress") && !status.isSet("busy");
}

LinkError garbledAnswer(const CommandSpec& command)
{
    return {LinkFailure::Garbled,
            fill(Tr::tr("The answer to %1 has a wrong CRC. Check the wiring, and that the "
                        "controller is a DLPC23x-Q1 set to CRC."),
                 command.name)};
}

CommandValues decodedAnswer(const CommandSpec& command, const QByteArray& data)
{
    const std::optional<CommandValues> values = command.replyLayout().decode(data);
    if (!values)
        throw garbledAnswer(command);
    return *values;
}

LinkError unfinished(const CommandSpec& command, const CommandValues& status)
{
    if (!isIdle(status))
        return {LinkFailure::TimedOut,
                fill(Tr::tr("The device stayed busy at the command %1."), command.name)};
    if (status.isSet("communication_error")) {
        return {
            LinkFailure::Garbled,
            fill(Tr::tr("The command %1 did not reach the device intact (error code %2). Check the wiring."),
                 command.name, status["error_code"])};
    }
    return {LinkFailure::TimedOut,
            fill(Tr::tr("The device did not confirm the command %1 in time."), command.name)};
}

} // namespace

void requireNoShutdown(const CommandValues& status)
{
    if (status.isSet("emergency_shutdown"))
        throw DeviceError(
            Tr::tr("The device has made an emergency shutdown. Only a power cycle recovers it."));
}

FrameLink::FrameLink(DeviceUri& unit, const DeviceContext& context) : m_log(context.log)
{
    // A tenth of what the port takes, for the sake of bench wiring.
    constexpr std::uint32_t spiClockHz = 1'000'000;
    if (unit.bus == Bus::Spi)
        m_spi = openSpiDev(unit.path, spiClockHz);
    else
        m_i2c = openI2c(unit, defaultI2cAddress, context);
}

CommandValues FrameLink::shortStatus()
{
    const CommandSpec& command = specOf(Code::ShortStatus);
    const qsizetype replyBytes = frameHeadBytes + command.replyLayout().bytes + 1;
    return decodedAnswer(command, answerData(command, exchange(command, {}, replyBytes)));
}

CommandValues FrameLink::awaitReady(const CommandSpec& command)
{
    CommandValues status;
    // The boot application has commands of its own, and no source says what these opcodes mean to it.
    const auto hasStarted = [&] { return status.isSet("initialised") && modeOf(status).has_value(); };
    const bool ready = transport().poll(commandLimit, [&] {
        status = shortStatus();
        // Reads go on after a shutdown.
        if (!command.driverOnly)
            requireNoShutdown(status);
        return hasStarted() && isIdle(status);
    });
    if (ready)
        return status;
    if (hasStarted())
        throw unfinished(command, status);
    throw DeviceError(
        fill(Tr::tr("The device has not started its main application, so %1 was not sent."), command.name));
}

void FrameLink::write(const CommandSpec& command, const CommandValues& values)
{
    const QByteArray data = command.writeLayout().encode(values, command.name);
    const CommandValues before = awaitReady(command);
    // A tag that the status already shows would make any command look done. Otherwise the count goes on,
    // because a command that was given up on may still report its tag.
    if (!std::exchange(m_hasWritten, true) || tagAfter(m_tag) == before.number("tag"))
        m_tag = before.number("tag");
    exchange(command, data, 0);
    const int tag = m_tag;
    transport().pause(Milliseconds(10));

    // Until the command leaves the queue, the status is idle and its flags are those of the command before.
    CommandValues status;
    const bool done = transport().poll(commandLimit, [&] {
        status = shortStatus();
        if (!command.driverOnly)
            requireNoShutdown(status);
        return status.number("tag") == tag && isIdle(status);
    });
    if (!done)
        throw unfinished(command, status);
    // The tag shows that the frame arrived, so a communication error from before is not this command's.
    if (status.isSet("command_error") ||
        (status.isSet("communication_error") && !before.isSet("communication_error"))) {
        throw LinkError(
            LinkFailure::Refused,
            fill(Tr::tr(
                     "The device refused the command %1 (error code %2). It may not suit the present mode."),
                 command.name, status["error_code"]));
    }
}

CommandValues FrameLink::read(const CommandSpec& command)
{
    if (static_cast<Code>(command.code) == Code::ShortStatus)
        return shortStatus();
    if (!command.readCode || !command.reply)
        throw InputError(command.name, Tr::tr("it can only be written."));
    write(specOf(Code::PreFetch), valuesOf("opcode", *command.readCode));
    if (!transport().poll(std::chrono::seconds(1), [this] { return shortStatus().isSet("data_available"); }))
        throw LinkError(LinkFailure::TimedOut,
                        fill(Tr::tr("The device did not answer the command %1 in time."), command.name));
    constexpr qsizetype headBytes = frameHeadBytes + 3;
    const CommandSpec& activate = specOf(Code::ReadActivate);
    const QByteArray reply = exchange(activate, {}, headBytes + command.reply->bytes + 1);
    const QByteArray length = answerData(activate, reply);
    if (length.size() != 2 ||
        readLittleEndian(length, 0, 2) != static_cast<std::uint32_t>(command.reply->bytes))
        throw LinkError(LinkFailure::Garbled,
                        fill(Tr::tr("The answer to %1 does not have the expected length."), command.name));
    const QByteArray data = reply.mid(headBytes, command.reply->bytes);
    if (!reply.endsWith(withCrc(data)))
        throw garbledAnswer(command);
    return decodedAnswer(command, data);
}

QByteArray FrameLink::answerData(const CommandSpec& command, const QByteArray& reply) const
{
    const std::optional<QByteArray> data = frameData(reply);
    if (!data)
        throw garbledAnswer(command);
    if (!reply.startsWith(frameBytes(command.code, m_tag, *data)))
        throw LinkError(
            LinkFailure::Garbled,
            fill(Tr::tr("The answer to %1 belongs to another request. Is another host on the bus?"),
                 command.name));
    return *data;
}

QByteArray FrameLink::exchange(const CommandSpec& command, const QByteArray& data, qsizetype replyBytes)
{
    m_tag = tagAfter(m_tag);
    TrafficEntry traffic{describeRequest(command, replyBytes > 0, data),
                         frameBytes(command.code, m_tag, data)};
    m_log->record(traffic, [&] {
        if (m_spi) {
            traffic.received =
                m_spi->exchange(traffic.sent.leftJustified(replyBytes + 1, '\0')).mid(1, replyBytes);
        } else {
            m_i2c->write(traffic.sent);
            traffic.received = replyBytes > 0 ? m_i2c->read(replyBytes) : QByteArray();
        }
        if (const auto answer = frameData(traffic.received))
            traffic.text += describeReply(command, *answer);
    });
    return traffic.received;
}

} // namespace mb::dlpc230
