#include "engine/timing/video_setup.h"

#include "engine/chipset/dmd.h"
#include "engine/timing/video_limits.h"

namespace mb {

VideoSetup defaultVideoSetup(const Chipset& chipset, const Dmd& dmd)
{
    const std::vector<TimingPreset>& presets = videoLimits(chipset).presets;
    for (const TimingPreset& preset : presets) {
        if (preset.timing.size() == QSize(dmd.lattice.columns, dmd.lattice.rows))
            return {preset.timing};
    }
    return presets.empty() ? VideoSetup() : VideoSetup{presets.front().timing};
}

QJsonObject toJson(const VideoSetup& value, const QDir& /*folder*/)
{
    return toJson(value.timing);
}

VideoSetup readVideoSetup(const JsonNode& node, const VideoSetup& fallback)
{
    return {readVideoTiming(node, fallback.timing)};
}

} // namespace mb
