#include "app/cli/commands.h"

namespace mb::cli {

Commands allCommands()
{
    Commands all;
    for (const auto group : {setupCommands, patternCommands, renderCommands, lightCommands, thermalCommands,
                             timingCommands, flashCommands, deviceCommands, registerCommands, batchCommands,
                             chipsetCommands, lessonCommands, referenceCommands}) {
        for (Command& command : group())
            all.push_back(std::move(command));
    }
    return all;
}

} // namespace mb::cli
