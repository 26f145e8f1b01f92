#pragma once

#include "app/cli/command.h"

namespace mb::cli {

// One file for each group.
Commands setupCommands();
Commands patternCommands();
Commands renderCommands();
Commands lightCommands();
Commands thermalCommands();
Commands timingCommands();
Commands flashCommands();
Commands deviceCommands();
Commands registerCommands();
Commands batchCommands();
Commands chipsetCommands();
Commands lessonCommands();
Commands referenceCommands();

Commands allCommands();

} // namespace mb::cli
