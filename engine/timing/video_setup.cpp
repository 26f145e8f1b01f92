#include "engine/timing/video_setup.h"

namespace mb {

Nanoseconds VideoSetup::framePeriod() const
{
    return Nanoseconds(16'666'667);
}

QJsonObject toJson(const VideoSetup& /*value*/, const QDir& /*folder*/)
{
    return {};
}

VideoSetup readVideoSetup(const JsonNode& /*node*/)
{
    return {};
}

} // namespace mb
