#pragma once

#include "engine/core/json_node.h"
#include "engine/core/units.h"

#include <QJsonObject>
#include <QSize>

#include <optional>

namespace mb {

inline constexpr int longestTimingPart = 16383; ///< four of them still fit a modeline's 16 bits
inline constexpr qint64 slowestPixelClockHz = 1'000;
inline constexpr qint64 fastestPixelClockHz = 4'000'000'000;

/// One direction of a raster, in pixel clocks or in lines.
struct AxisTiming {
    int active = 0;
    int front = 0;
    int sync = 0;
    int back = 0; ///< from the end of sync, as in a modeline
    bool syncPositive = true;

    [[nodiscard]] int blanking() const { return front + sync + back; }
    [[nodiscard]] int total() const { return active + blanking(); }
    /// The back porch as datasheets count it: from the leading edge of sync.
    [[nodiscard]] int backWithSync() const { return sync + back; }

    bool operator==(const AxisTiming&) const = default;
};

/// A progressive video signal. Its rate is never stored: it follows from clock and totals.
struct VideoTiming {
    qint64 pixelClockHz = 0;
    AxisTiming horizontal;
    AxisTiming vertical;

    [[nodiscard]] QSize size() const { return {horizontal.active, vertical.active}; }
    [[nodiscard]] qint64 clocksPerFrame() const { return qint64(horizontal.total()) * vertical.total(); }
    /// These three are zero for a timing without clock or size.
    [[nodiscard]] double lineRateHz() const;
    [[nodiscard]] double refreshHz() const;
    [[nodiscard]] Nanoseconds framePeriod() const;

    bool operator==(const VideoTiming&) const = default;
};

/// Names the first number that is zero, negative or too large to compute with; nothing if all are sound.
std::optional<QString> faultOf(const VideoTiming& timing);

/// "912 × 1140"
QString sizeText(QSize size);
/// "912 × 1140 at 119.987 Hz, 146 MHz"
QString summaryOf(const VideoTiming& timing);

/// The keys pixel_clock_hz, h_active, h_front, h_sync, h_back, h_sync_positive and the same for v_.
QJsonObject toJson(const VideoTiming& timing);
/// Absent keys take the values of `fallback`.
VideoTiming readVideoTiming(const JsonNode& node, const VideoTiming& fallback);

} // namespace mb
