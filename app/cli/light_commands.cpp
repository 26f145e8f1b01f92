#include "app/cli/commands.h"

namespace mb::cli {

Commands lightCommands()
{
    return {};
}

} // namespace mb::cli
