#include "engine/sequence/compiler.h"

namespace mb {

Compilation compile(const Project& /*project*/, const Progress& /*progress*/)
{
    return {stockProgram()};
}

bool compilesQuickly(const Project& /*project*/)
{
    return true;
}

} // namespace mb
