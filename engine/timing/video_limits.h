#pragma once

#include "engine/chipset/chipset.h"
#include "engine/project/video_timing.h"

#include <array>

namespace mb {

enum class VideoPort { Parallel, FpdLink };

inline constexpr Names<VideoPort, 2> videoPortNames{
    {{VideoPort::Parallel, "parallel"}, {VideoPort::FpdLink, "fpd-link"}}};

enum class TimingQuantity {
    PixelClock,
    HFront,
    HSync,
    HBack,
    HBlanking,
    HTotal,
    VFront,
    VSync,
    VBack,
    VBlanking,
    FrameRate,
    ActiveSize,
};

inline constexpr Names<TimingQuantity, 12> timingQuantityNames{{{TimingQuantity::PixelClock, "pixel-clock"},
                                                                {TimingQuantity::HFront, "h-front"},
                                                                {TimingQuantity::HSync, "h-sync"},
                                                                {TimingQuantity::HBack, "h-back"},
                                                                {TimingQuantity::HBlanking, "h-blanking"},
                                                                {TimingQuantity::HTotal, "h-total"},
                                                                {TimingQuantity::VFront, "v-front"},
                                                                {TimingQuantity::VSync, "v-sync"},
                                                                {TimingQuantity::VBack, "v-back"},
                                                                {TimingQuantity::VBlanking, "v-blanking"},
                                                                {TimingQuantity::FrameRate, "frame-rate"},
                                                                {TimingQuantity::ActiveSize, "size"}}};

/// Where a datasheet's back porch begins.
enum class BackPorchReading { IncludesSync, Ambiguous };
/// A controller may have a second table of limits for its highest rate.
enum class LimitTable { Both, Normal, HighRate };

/// A row of a datasheet's table. The least value is the sum of the terms that are not zero.
struct TimingLimit {
    TimingQuantity quantity = TimingQuantity::PixelClock;
    std::optional<VideoPort> port; ///< every port if absent
    LimitTable table = LimitTable::Both;
    double least = 0;
    double leastUs = 0;        ///< a time, rounded up to whole lines
    double leastOverWidth = 0; ///< divided by the active width, rounded up
    double leastScaled = 0;    ///< grows in proportion for a source of more than `scaledAboveLines`
    int scaledAboveLines = 1;
    std::optional<double> most;
    bool advisory = false; ///< sources in real use break it, so that is only a warning
    QString formula;       ///< the least value in the datasheet's terms, where it is not a plain number
    QString source;

    [[nodiscard]] double leastFor(QSize size, double lineRateHz) const;
};

struct RateRange {
    double leastHz = 0;
    double mostHz = 0;
};

/// An input size and the rates it is taken at.
struct VideoSource {
    QSize size;
    bool orSmaller = false;
    std::vector<RateRange> rates;
};

struct HighRateTable {
    VideoPort port = VideoPort::Parallel;
    double fromHz = 0;
    QString remark; ///< why its advisory limits are no errors
};

struct TimingPreset {
    QString name;
    QString source;
    VideoTiming timing;
};

inline constexpr int bitsPerLaneCycle = 7;

struct LvdsLane {
    QString name;
    /// In the order they are sent: "R4", "HS", "DE"; empty for a slot that carries nothing.
    std::array<QString, bitsPerLaneCycle> bits;
};

/// How a pixel is spread over the lanes of an FPD-Link or OpenLDI port.
struct LaneMap {
    QString name;
    QString remark;
    QString source;
    std::vector<LvdsLane> lanes;
};

struct PortName {
    VideoPort port = VideoPort::Parallel;
    QString name;
};

/// The file video.json of a chipset description.
struct VideoLimits {
    QString controller;
    std::vector<PortName> ports;
    BackPorchReading backPorch = BackPorchReading::IncludesSync;
    std::vector<TimingLimit> limits;
    std::optional<HighRateTable> highRate;
    std::vector<VideoSource> sources;
    bool onlyListedSizes = true;
    QString sizesSource;
    QString ratesSource;
    /// Our allowance, as a fraction, where the datasheet gives only nominal rates.
    double rateTolerance = 0;
    std::vector<TimingPreset> presets;
    std::vector<LaneMap> laneMaps;

    [[nodiscard]] bool published() const { return !limits.empty(); }
    [[nodiscard]] bool has(VideoPort port) const;
    /// Throws InputError, listing the ports there are, if the controller lacks this one.
    void require(VideoPort port) const;
    [[nodiscard]] bool usesHighRateTable(VideoPort port, double rateHz) const;
    /// The limits that hold for a source of this rate.
    [[nodiscard]] std::vector<TimingLimit> limitsFor(VideoPort port, double rateHz) const;
    /// Null for a size that is not listed.
    [[nodiscard]] const VideoSource* sourceOf(QSize size) const;
};

const VideoLimits& videoLimits(const Chipset& chipset);

} // namespace mb
