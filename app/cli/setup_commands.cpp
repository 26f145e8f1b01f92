#include "app/cli/commands.h"

namespace mb::cli {

Commands setupCommands()
{
    return {};
}

} // namespace mb::cli
