#include "device/dlpc350/channel.h"

#include "engine/core/text.h"

namespace mb::dlpc350 {

LinkError refusedCommand(const CommandSpec& command)
{
    return {LinkFailure::Refused, fill(Tr::tr("The device refused the command %1 (nack)."), command.name)};
}

LinkError unansweredCommand(const CommandSpec& command)
{
    return {LinkFailure::TimedOut,
            fill(Tr::tr("The device did not answer the command %1 in time."), command.name)};
}

LinkError garbledAnswer(const CommandSpec& command)
{
    return {LinkFailure::Garbled,
            fill(Tr::tr("The device's answer to the command %1 makes no sense."), command.name)};
}

} // namespace mb::dlpc350
