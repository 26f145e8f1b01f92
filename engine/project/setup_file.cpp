#include "engine/project/setup_file.h"

namespace mb {

Setup openSetup(const QString& /*path*/, const QString& /*flashPath*/)
{
    return {};
}

} // namespace mb
