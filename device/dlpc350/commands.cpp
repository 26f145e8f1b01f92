#include "device/dlpc350/commands.h"

#include "device/dlpc350/command_groups.h"
#include "engine/core/text.h"

#include <algorithm>

namespace mb::dlpc350 {

const std::vector<CommandSpec>& allCommands()
{
    static const std::vector<CommandSpec> commands = [] {
        std::vector<CommandSpec> all;
        addGroup(all, Tr::tr("Video"), videoCommands());
        addGroup(all, Tr::tr("LEDs"), ledCommands());
        addGroup(all, Tr::tr("Peripherals"), peripheralCommands());
        addGroup(all, Tr::tr("System"), systemCommands());
        addGroup(all, Tr::tr("Sequence"), sequenceCommands());
        addGroup(all, {}, bootloaderCommands());
        return all;
    }();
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
