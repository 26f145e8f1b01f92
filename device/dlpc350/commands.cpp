#include "device/dlpc350/commands.h"

#include "device/dlpc350/command_groups.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb::dlpc350 {

const std::vector<CommandSpec>& allCommands()
{
    static const std::vector<CommandSpec> commands = [] {
        std::vector<CommandSpec> all;
        for (const auto& group : {systemCommands(), videoCommands(), ledCommands(), sequenceCommands(),
                                  peripheralCommands(), bootloaderCommands()})
            all.insert(all.end(), group.begin(), group.end());
        return all;
    }();
    return commands;
}

const CommandSpec* commandWithCode(int code)
{
    const std::vector<CommandSpec>& commands = allCommands();
    const auto found = std::ranges::find(commands, code, &CommandSpec::code);
    return found == commands.end() ? nullptr : &*found;
}

const CommandSpec& specOf(Code code)
{
    return *commandWithCode(static_cast<int>(code));
}

QString describeRequest(const CommandSpec& command, bool read, const QByteArray& payload)
{
    const PayloadLayout& layout = read || !command.write ? command.selector : *command.write;
    const auto values = layout.decode(payload);
    const QString arguments = values ? layout.text(*values) : Tr::tr("(too short)");
    return QString((read ? "read " : "write ") + command.name + u' ' + arguments).trimmed();
}

QString describeReply(const CommandSpec& command, const QByteArray& data)
{
    const auto values = command.reply ? command.reply->decode(data) : std::nullopt;
    return values ? ": " + command.reply->text(*values) : QString();
}

QString versionText(std::uint32_t word)
{
    return fill("%1.%2.%3", word >> 24, word >> 16 & 0xFF, word & 0xFFFF);
}

} // namespace mb::dlpc350
