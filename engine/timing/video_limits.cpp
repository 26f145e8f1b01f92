#include "engine/timing/video_limits.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace mb {
namespace {

constexpr qsizetype mostVideoItems = 100;
constexpr double largestVideoFigure = 1e10;

constexpr Names<BackPorchReading, 2> backPorchReadingNames{
    {{BackPorchReading::IncludesSync, "includes-sync"}, {BackPorchReading::Ambiguous, "ambiguous"}}};
constexpr Names<LimitTable, 2> limitTableNames{
    {{LimitTable::Normal, "normal"}, {LimitTable::HighRate, "high-rate"}}};

std::vector<JsonNode> videoTuple(const JsonNode& node, qsizetype count)
{
    std::vector<JsonNode> items = node.items(count);
    if (std::ssize(items) != count)
        node.fail(fill(Tr::tr("%1 items are expected."), count));
    return items;
}

TimingLimit readTimingLimit(const JsonNode& node)
{
    const auto term = [&](const QString& key) { return node[key].numberOr(0, 0, largestVideoFigure); };
    TimingLimit limit{.quantity = node["of"].choice(timingQuantityNames),
                      .table = node["table"].choiceOr(LimitTable::Both, limitTableNames),
                      .least = term("least"),
                      .leastUs = term("least_us"),
                      .leastOverWidth = term("least_over_width"),
                      .leastScaled = term("least_scaled"),
                      .scaledAboveLines = node["scaled_above_lines"].integerOr(1, 1, longestTimingPart),
                      .advisory = node["advisory"].booleanOr(false),
                      .formula = node["formula"].textOr({}),
                      .source = node["source"].text()};
    if (node["port"].exists())
        limit.port = node["port"].choice(videoPortNames);
    if (node["most"].exists())
        limit.most = term("most");
    return limit;
}

VideoSource readVideoSource(const JsonNode& node, const JsonNode& commonRates)
{
    const std::vector<JsonNode> size = videoTuple(node["size"], 2);
    VideoSource source{.size = {size[0].integer(1, longestTimingPart), size[1].integer(1, longestTimingPart)},
                       .orSmaller = node["or_smaller"].booleanOr(false)};
    const JsonNode rates = node["rates_hz"].exists() ? node["rates_hz"] : commonRates;
    for (const JsonNode& range : rates.items(mostVideoItems)) {
        const std::vector<JsonNode> ends = videoTuple(range, 2);
        source.rates.push_back(
            {ends[0].number(0, largestVideoFigure), ends[1].number(0, largestVideoFigure)});
    }
    return source;
}

TimingPreset readTimingPreset(const JsonNode& node)
{
    const auto readAxis = [&](const QString& key) {
        const std::vector<JsonNode> parts = videoTuple(node[key], 4);
        const auto pixelsAt = [&](int index) { return parts[index].integer(0, longestTimingPart); };
        return AxisTiming{pixelsAt(0), pixelsAt(1), pixelsAt(2), pixelsAt(3),
                          node[key + "_positive"].booleanOr(true)};
    };
    return {node["name"].text(),
            node["source"].text(),
            {node["clock_hz"].longInteger(slowestPixelClockHz, fastestPixelClockHz), readAxis("h"),
             readAxis("v")}};
}

LaneMap readLaneMap(const JsonNode& node)
{
    LaneMap map{node["name"].text(), node["remark"].text(), node["source"].text(), {}};
    for (const JsonNode& item : node["lanes"].items(mostVideoItems)) {
        LvdsLane lane{.name = item["name"].text()};
        const std::vector<JsonNode> bits = videoTuple(item["bits"], bitsPerLaneCycle);
        std::ranges::transform(bits, lane.bits.begin(), &JsonNode::text);
        map.lanes.push_back(lane);
    }
    return map;
}

VideoLimits readVideoLimits(const Chipset& chipset)
{
    const JsonNode node = chipset.section("video");
    const JsonNode sources = node["sources"];
    VideoLimits limits{.controller = chipset.name,
                       .backPorch =
                           node["back_porch"].choiceOr(BackPorchReading::IncludesSync, backPorchReadingNames),
                       .onlyListedSizes = sources["only_listed_sizes"].booleanOr(true),
                       .sizesSource = sources["sizes_source"].textOr({}),
                       .ratesSource = sources["rates_source"].textOr({}),
                       .rateTolerance = sources["assumed_rate_tolerance"].numberOr(0, 0, 1)};
    for (const JsonNode& port : node["ports"].items(videoPortNames.size()))
        limits.ports.push_back({port["port"].choice(videoPortNames), port["name"].text()});
    for (const JsonNode& limit : node["limits"].items(mostVideoItems))
        limits.limits.push_back(readTimingLimit(limit));
    if (const JsonNode table = node["high_rate_table"]; table.exists()) {
        limits.highRate = {table["port"].choice(videoPortNames),
                           table["assumed_from_hz"].number(0, largestVideoFigure), table["remark"].text()};
    }
    for (const JsonNode& source : sources["list"].items(mostVideoItems))
        limits.sources.push_back(readVideoSource(source, sources["rates_hz"]));
    for (const JsonNode& preset : node["presets"].items(mostVideoItems))
        limits.presets.push_back(readTimingPreset(preset));
    for (const JsonNode& map : node["lane_maps"].items(mostVideoItems))
        limits.laneMaps.push_back(readLaneMap(map));
    return limits;
}

std::map<QString, VideoLimits> videoLimitsByChipset()
{
    std::map<QString, VideoLimits> byChipset;
    for (const Chipset& described : allChipsets())
        byChipset[described.id] = readVideoLimits(described);
    return byChipset;
}

} // namespace

double TimingLimit::leastFor(QSize size, double lineRateHz) const
{
    // A quotient that is whole must not be pushed up by the last bit of a double.
    const auto roundUp = [](double value) { return std::ceil(value - 1e-9); };
    const double scale = std::max(1.0, static_cast<double>(size.height()) / scaledAboveLines);
    return least + roundUp(leastUs * lineRateHz / 1e6) + roundUp(leastOverWidth / size.width()) +
           roundUp(leastScaled * scale);
}

bool VideoLimits::has(VideoPort port) const
{
    return std::ranges::find(ports, port, &PortName::port) != ports.end();
}

void VideoLimits::require(VideoPort port) const
{
    if (has(port))
        return;
    QStringList known;
    for (const PortName& named : ports)
        known << nameOf(videoPortNames, named.port);
    throw InputError(fill(Tr::tr("No %1 port is described for the %2. Known: %3."),
                          nameOf(videoPortNames, port), controller, known.join(", ")));
}

bool VideoLimits::usesHighRateTable(VideoPort port, double rateHz) const
{
    return highRate && highRate->port == port && rateHz >= highRate->fromHz;
}

std::vector<TimingLimit> VideoLimits::limitsFor(VideoPort port, double rateHz) const
{
    const LimitTable table = usesHighRateTable(port, rateHz) ? LimitTable::HighRate : LimitTable::Normal;
    std::vector<TimingLimit> applicable;
    for (const TimingLimit& limit : limits) {
        if (limit.port.value_or(port) == port && (limit.table == LimitTable::Both || limit.table == table))
            applicable.push_back(limit);
    }
    return applicable;
}

const VideoSource* VideoLimits::sourceOf(QSize size) const
{
    const auto accepted = std::ranges::find_if(sources, [size](const VideoSource& source) {
        return source.orSmaller ? size.boundedTo(source.size) == size : size == source.size;
    });
    return accepted == sources.end() ? nullptr : &*accepted;
}

const VideoLimits& videoLimits(const Chipset& chipset)
{
    static const std::map<QString, VideoLimits> limits = videoLimitsByChipset();
    return limits.at(chipset.id);
}

} // namespace mb
