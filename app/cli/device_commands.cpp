#include "app/cli/commands.h"

namespace mb::cli {

Commands deviceCommands()
{
    return {};
}

} // namespace mb::cli
