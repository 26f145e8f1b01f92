#include "app/cli/commands.h"

namespace mb::cli {

Commands timingCommands()
{
    return {};
}

} // namespace mb::cli
