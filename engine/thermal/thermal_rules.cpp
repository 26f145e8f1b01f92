#include "engine/thermal/thermal_rules.h"

namespace mb {

Findings checkThermal(const Project& /*project*/, const Program& /*program*/)
{
    return {};
}

} // namespace mb
