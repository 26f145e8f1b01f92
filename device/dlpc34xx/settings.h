#pragma once

#include "device/comparison.h"
#include "device/dlpc34xx/commands.h"
#include "engine/project/project.h"

namespace mb::dlpc34xx {

// A project as the values of commands, and back again. Nothing here talks to a device.

struct Setting {
    Code code;
    CommandValues values;
};

/// In the order of sending: the source once all that it needs is set, and the LED enables last.
std::vector<Setting> projectSettings(const Project& project);

void adoptSettings(Project& project, const std::function<CommandValues(Code)>& read);

/// The replies to what adoptSettings reads, and the input size.
using HeldSettings = std::map<Code, CommandValues>;
Comparison compareSettings(const HeldSettings& held, const Project& project);

} // namespace mb::dlpc34xx
