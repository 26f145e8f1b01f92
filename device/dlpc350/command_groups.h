#pragma once

#include "device/command_row.h"
#include "device/dlpc350/commands.h"

namespace mb::dlpc350 {

std::vector<CommandSpec> systemCommands();
std::vector<CommandSpec> videoCommands();
std::vector<CommandSpec> ledCommands();
std::vector<CommandSpec> sequenceCommands();
std::vector<CommandSpec> peripheralCommands();
std::vector<CommandSpec> bootloaderCommands();

} // namespace mb::dlpc350
