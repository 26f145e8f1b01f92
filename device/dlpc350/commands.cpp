#include "device/dlpc350/commands.h"

#include "device/dlpc350/command_groups.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb::dlpc350 {
namespace {

std::vector<CommandSpec> commandTable()
{
    std::vector<CommandSpec> table;
    addGroup(table, Tr::tr("Video"), videoCommands());
    addGroup(table, Tr::tr("LEDs"), ledCommands());
    addGroup(table, Tr::tr("Peripherals"), peripheralCommands());
    addGroup(table, Tr::tr("System"), systemCommands());
    addGroup(table, Tr::tr("Sequence"), sequenceCommands());
    addGroup(table, {}, bootloaderCommands());
    return table;
}

} // namespace

const std::vector<CommandSpec>& allCommands()
{
    static const std::vector<CommandSpec> commands = commandTable();
    return commands;
}

const CommandSpec* commandWithCode(int code)
{
    return mb::commandWithCode(allCommands(), code);
}

const CommandSpec& specOf(Code code)
{
    return *commandWithCode(static_cast<int>(code));
}

QString versionText(std::uint32_t word)
{
    return fill("%1.%2.%3", word >> 24, word >> 16 & 0xFF, word & 0xFFFF);
}

} // namespace mb::dlpc350
