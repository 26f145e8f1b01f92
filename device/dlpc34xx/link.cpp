#include "device/dlpc34xx/link.h"

#include "engine/core/text.h"

namespace mb::dlpc34xx {
namespace {

/// How long the controller may hold the clock while it works with its flash. No source gives these times,
/// so they are generous estimates.
Milliseconds workTimeOf(Code code)
{
    switch (code) {
    case Code::FlashErase:
        return eraseLimit;
    case Code::Source:
    case Code::Look:
    case Code::SplashHeader:
    case Code::ShowSplash:
    case Code::RunBatch:
    case Code::FlashPrecheck:
    case Code::FlashWriteFirst:
    case Code::FlashWriteNext:
    case Code::FlashReadFirst:
    case Code::FlashReadNext:
        return std::chrono::seconds(10);
    default:
        return {};
    }
}

} // namespace

Link::Link(std::unique_ptr<I2cTransport> transport, std::shared_ptr<TrafficLog> log)
    : m_transport(std::move(transport)), m_log(std::move(log))
{
}

QByteArray Link::transfer(const QByteArray& bytes, qsizetype replyBytes)
{
    const CommandSpec* command = commandWithOpcode(static_cast<std::uint8_t>(bytes.front()));
    const bool reads = replyBytes > 0;
    const qsizetype fullLength = command != nullptr && !reads ? command->writeLayout().bytes : 0;
    TrafficEntry traffic{command
                             ? describeRequest(*command, reads, bytes.mid(1).leftJustified(fullLength, '\0'))
                             : Tr::tr("raw"),
                         bytes};
    // A command's work can also hold up the status polls that follow it, and the next command.
    const Milliseconds workTime = command ? workTimeOf(static_cast<Code>(command->code)) : Milliseconds(0);
    m_transport->allowClockStretch(std::max(workTime, m_lastWorkTime));
    if (command != &specOf(Code::ShortStatus))
        m_lastWorkTime = workTime;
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

void Link::checked(Code code, const std::function<void()>& send)
{
    // Reading the flags clears those that earlier traffic left.
    if (read(Code::ShortStatus).isSet("communication_error"))
        read(Code::CommunicationStatus);
    send();
    if (!read(Code::ShortStatus).isSet("communication_error"))
        return;
    // Only the flags count: the opcode beside them can be left over from earlier traffic.
    const QStringList causes =
        raisedFlags(specOf(Code::CommunicationStatus), read(Code::CommunicationStatus));
    throw LinkError(LinkFailure::Refused,
                    fill(Tr::tr("The device refused the command %1: %2."), specOf(code).name,
                         causes.isEmpty() ? Tr::tr("it gave no cause") : causes.join(", ")));
}

void Link::writeChecked(Code code, const CommandValues& values)
{
    checked(code, [&] { write(code, values); });
}

QStringList raisedFlags(const CommandSpec& command, const CommandValues& values, const QStringList& endings)
{
    QStringList names;
    const PayloadLayout& layout = command.replyLayout();
    for (const CommandField& field : layout.fields) {
        const auto ends = [&](const QString& ending) {
            return ending.isEmpty() || field.name.endsWith(ending);
        };
        if (field.kind == FieldKind::Flag && values.isSet(field.name) && std::ranges::any_of(endings, ends))
            names << field.label().toLower();
    }
    return names;
}

} // namespace mb::dlpc34xx
