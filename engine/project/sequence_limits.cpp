#include "engine/project/sequence_limits.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <map>

namespace mb {
namespace {

DepthTable readDepthTable(const JsonNode& node)
{
    DepthTable table{.source = node["source"].text()};
    const auto values = node["by_depth"].items(deepestPattern);
    for (std::size_t depth = 0; depth < table.values.size(); ++depth)
        table.values.at(depth) = values.at(depth).integer(1, 1'000'000);
    return table;
}

SequenceLimits readSequenceLimits(const JsonNode& node)
{
    return {.minimumExposureUs = readDepthTable(node["minimum_exposure_us"]),
            .preloadedRateHz = readDepthTable(node["preloaded_rate_hz"]),
            .videoPortRateHz = readDepthTable(node["video_port_rate_hz"]),
            .longestExposureUs = readFigure(node["longest_exposure_us"]),
            .darkGapUs = readFigure(node["dark_gap_us"]),
            .preloadedPictures = readFigure(node["preloaded_pictures"]),
            .pictureLoadUs = readFigure(node["picture_load_us"])};
}

std::map<QString, SequenceLimits> sequenceLimitsByChipset()
{
    std::map<QString, SequenceLimits> byChipset;
    for (const Chipset& described : allChipsets()) {
        if (described.can(Capability::PatternSequences))
            byChipset[described.id] = readSequenceLimits(described.section("sequence"));
    }
    return byChipset;
}

} // namespace

Microseconds SequenceLimits::minimumExposure(int bitDepth) const
{
    return Microseconds(minimumExposureUs.at(bitDepth));
}

Microseconds SequenceLimits::shortestPeriod(int bitDepth, PatternSource source) const
{
    // TI rounds both ways: 1570 µs is listed as 636 Hz, and 2880 Hz is run at 347 µs.
    constexpr int second = 1'000'000;
    const int rate = rates(source).at(bitDepth);
    const int exposure = minimumExposureUs.at(bitDepth);
    return Microseconds(second / exposure <= rate ? exposure
                                                  : std::max(exposure, (second + rate / 2) / rate));
}

Microseconds SequenceLimits::longestExposure() const
{
    return Microseconds(qRound64(longestExposureUs.value));
}

Microseconds SequenceLimits::darkGap() const
{
    return Microseconds(qRound64(darkGapUs.value));
}

const DepthTable& SequenceLimits::rates(PatternSource source) const
{
    return source == PatternSource::VideoPort ? videoPortRateHz : preloadedRateHz;
}

const SequenceLimits& sequenceLimits(const Chipset& chipset)
{
    static const auto limits = sequenceLimitsByChipset();
    if (!limits.contains(chipset.id))
        throw InputError(fill(Tr::tr("The %1 plays no pattern sequences."), chipset.name));
    return limits.at(chipset.id);
}

} // namespace mb
