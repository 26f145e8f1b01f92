#include "device/dlpc350/commander.h"

#include "engine/core/text.h"

namespace mb::dlpc350 {

Commander::Commander(std::unique_ptr<Channel> channel, std::shared_ptr<TrafficLog> log)
    : m_channel(std::move(channel)), m_log(std::move(log))
{
}

QByteArray Commander::exchange(const CommandSpec& command, const QByteArray& payload,
                               std::optional<qsizetype> replyBytes, const Patience& patience)
{
    TrafficEntry traffic{describeRequest(command, replyBytes.has_value(), payload)};
    QByteArray data;
    m_log->record(traffic, [&] {
        if (replyBytes) {
            data = m_channel->read(command, payload, *replyBytes, patience, traffic);
            traffic.text += describeReply(command, data);
        } else {
            m_channel->write(command, payload, patience, traffic);
        }
    });
    return data;
}

void Commander::write(Code code, const CommandValues& values, const Patience& patience)
{
    const CommandSpec& command = specOf(code);
    if (!command.write)
        throw InputError(command.name, Tr::tr("it can only be read."));
    const QByteArray payload = command.write->encode(values, command.name);
    if (code != Code::Mailbox && code != Code::MailboxOffset && code != Code::WideOffset)
        ++m_changeCount;
    exchange(command, payload, std::nullopt, patience);
}

CommandValues Commander::read(Code code, const CommandValues& selector, const Patience& patience)
{
    const CommandSpec& command = specOf(code);
    if (!command.reply)
        throw InputError(command.name, Tr::tr("it can only be written."));
    const auto values =
        command.reply->decode(exchange(command, command.selector.encode(selector, command.name),
                                       command.reply->bytes + command.reply->mostData, patience));
    if (!values)
        throw garbledAnswer(command);
    return *values;
}

QByteArray Commander::readData(Code code, qsizetype count, const CommandValues& selector)
{
    const CommandSpec& command = specOf(code);
    const QByteArray data = exchange(command, command.selector.encode(selector, command.name), count, {});
    if (data.size() < count)
        throw garbledAnswer(command);
    return data.first(count);
}

std::optional<CommandValues> Commander::readIfKnown(Code code, const CommandValues& selector)
{
    try {
        return m_channel->carries(specOf(code)) ? std::optional(read(code, selector)) : std::nullopt;
    } catch (const LinkError& error) {
        if (error.failure() != LinkFailure::Refused)
            throw;
        return std::nullopt;
    }
}

bool Commander::poll(Milliseconds limit, const std::function<bool()>& done)
{
    return m_channel->transport().poll(limit, done);
}

void Commander::settle(Code code, const CommandValues& values)
{
    constexpr std::chrono::seconds limit(5);
    bool first = true;
    const bool settled = poll(limit, [&] {
        // A stop can be lost while a pattern is on show, so it is repeated.
        if (std::exchange(first, false) || code == Code::RunState)
            write(code, values);
        return read(code) == values;
    });
    if (!settled) {
        const CommandSpec& command = specOf(code);
        throw LinkError(LinkFailure::TimedOut,
                        fill(Tr::tr("The device did not reach %1 %2 within %3 s."), command.name,
                             command.write->text(values), limit.count()));
    }
}

} // namespace mb::dlpc350
