#include "engine/flash/startup.h"

namespace mb {

StoredProgram readStartupProgram(const QString& /*path*/)
{
    return {stockProgram()};
}

StoredProgram readIniFile(const QString& /*path*/, const Program& current)
{
    return {current};
}

QByteArray iniText(const Program& /*program*/)
{
    return {};
}

} // namespace mb
