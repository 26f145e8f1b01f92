#include "app/cli/commands.h"

namespace mb::cli {

Commands renderCommands()
{
    return {};
}

} // namespace mb::cli
