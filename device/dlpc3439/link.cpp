#include "device/dlpc3439/link.h"

#include "engine/core/text.h"
#include "engine/core/units.h"

namespace mb::dlpc3439 {

Link::Link(std::unique_ptr<I2cTransport> transport, std::shared_ptr<TrafficLog> log)
    : m_transport(std::move(transport)), m_log(std::move(log))
{
}

QByteArray Link::transfer(const QByteArray& bytes, qsizetype replyBytes)
{
    const CommandSpec* command = commandWithOpcode(static_cast<std::uint8_t>(bytes.front()));
    const bool reads = replyBytes > 0;
    const qsizetype fullLength =
        command != nullptr && !reads ? command->write.value_or(PayloadLayout()).bytes : 0;
    TrafficEntry traffic{command
                             ? describeRequest(*command, reads, bytes.mid(1).leftJustified(fullLength, '\0'))
                             : Tr::tr("raw"),
                         bytes};
    m_log->record(traffic, [&] {
        m_transport->write(bytes);
        if (reads)
            traffic.received = m_transport->read(replyBytes);
        if (reads && command != nullptr)
            traffic.text += describeReply(*command, traffic.received);
    });
    return traffic.received;
}

void Link::write(Code code, const CommandValues& values)
{
    transfer(writeBytes(code, values), 0);
}

CommandValues Link::read(Code code, const CommandValues& selector, qsizetype dataBytes)
{
    const CommandSpec& command = specOf(code);
    if (!command.reply)
        throw InputError(command.name, Tr::tr("it can only be written."));
    const QByteArray request = static_cast<char>(command.readCode.value_or(command.code)) +
                               command.selector.encode(selector, command.name);
    if (const auto values = command.reply->decode(transfer(request, command.reply->bytes + dataBytes)))
        return *values;
    throw InputError(command.name, Tr::tr("it is a step of a procedure, and is not sent on its own."));
}

void Link::checked(const std::function<void()>& send)
{
    // Reading the flags clears those that earlier traffic left.
    if (read(Code::ShortStatus).isSet("communication_error"))
        read(Code::CommunicationStatus);
    send();
    if (!read(Code::ShortStatus).isSet("communication_error"))
        return;
    const CommandValues status = read(Code::CommunicationStatus);
    const CommandSpec* command = commandWithOpcode(status.number("opcode"));
    throw LinkError(LinkFailure::Refused,
                    fill(Tr::tr("The device refused the command %1: %2."),
                         command ? command->name : formatHex(status["opcode"]),
                         raisedFlags(specOf(Code::CommunicationStatus), status).join(", ")));
}

QStringList raisedFlags(const CommandSpec& command, const CommandValues& values, const QStringList& endings)
{
    QStringList names;
    const PayloadLayout layout = command.reply.value_or(PayloadLayout());
    for (const CommandField& field : layout.fields) {
        const auto ends = [&](const QString& ending) {
            return ending.isEmpty() || field.name.endsWith(ending);
        };
        if (field.kind == FieldKind::Flag && values.isSet(field.name) && std::ranges::any_of(endings, ends))
            names << field.label().toLower();
    }
    return names;
}

} // namespace mb::dlpc3439
