#include "app/cli/commands.h"

namespace mb::cli {

Commands lessonCommands()
{
    return {};
}

} // namespace mb::cli
