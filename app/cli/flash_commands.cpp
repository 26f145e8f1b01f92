#include "app/cli/commands.h"

namespace mb::cli {

Commands flashCommands()
{
    return {};
}

} // namespace mb::cli
