#include "app/cli/commands.h"

namespace mb::cli {

Commands patternCommands()
{
    return {};
}

} // namespace mb::cli
