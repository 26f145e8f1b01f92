#include "engine/flash/flash_rules.h"

namespace mb {

Findings checkFlashUse(const Project& /*project*/, const Program& /*program*/)
{
    return {};
}

} // namespace mb
