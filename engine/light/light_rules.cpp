#include "engine/light/light_rules.h"

namespace mb {

Findings checkLight(const Project& /*project*/, const Program& /*program*/)
{
    return {};
}

} // namespace mb
