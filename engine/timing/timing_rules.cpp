#include "engine/timing/timing_rules.h"

namespace mb {

Findings checkVideoTiming(const Project& /*project*/, const Program& /*program*/)
{
    return {};
}

} // namespace mb
