#pragma once

#include "app/cli/command.h"

namespace mb::dlpc34xx {

cli::Commands batchCommands();

} // namespace mb::dlpc34xx
