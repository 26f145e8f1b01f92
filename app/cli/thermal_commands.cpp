#include "app/cli/commands.h"

namespace mb::cli {

Commands thermalCommands()
{
    return {};
}

} // namespace mb::cli
