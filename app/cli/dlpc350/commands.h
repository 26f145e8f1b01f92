#pragma once

#include "app/cli/command.h"

namespace mb::dlpc350 {

cli::Commands flashCommands();
cli::Commands flashPartCommands();

} // namespace mb::dlpc350
