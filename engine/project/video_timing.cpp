#include "engine/project/video_timing.h"

#include "engine/core/text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace mb {
namespace {

std::optional<QString> faultOfAxis(const AxisTiming& axis, const QString& direction)
{
    if (axis.active == 0)
        return fill(Tr::tr("the %1 active size is zero"), direction);
    const std::array<std::pair<int, QString>, 4> parts{{{axis.active, Tr::tr("active size")},
                                                        {axis.front, Tr::tr("front porch")},
                                                        {axis.sync, Tr::tr("sync width")},
                                                        {axis.back, Tr::tr("back porch")}}};
    for (const auto& [value, name] : parts) {
        if (value < 0)
            return fill(Tr::tr("the %1 %2 is negative (%3)"), direction, name, value);
        if (value > longestTimingPart) {
            return fill(Tr::tr("the %1 %2 of %3 is too large: the most is %4"), direction, name, value,
                        longestTimingPart);
        }
    }
    return std::nullopt;
}

void writeAxisTiming(QJsonObject& object, const QString& prefix, const AxisTiming& axis)
{
    object[prefix + "active"] = axis.active;
    object[prefix + "front"] = axis.front;
    object[prefix + "sync"] = axis.sync;
    object[prefix + "back"] = axis.back;
    object[prefix + "sync_positive"] = axis.syncPositive;
}

AxisTiming readAxisTiming(const JsonNode& node, const QString& prefix, const AxisTiming& fallback)
{
    return {node[prefix + "active"].integerOr(fallback.active, 1, longestTimingPart),
            node[prefix + "front"].integerOr(fallback.front, 0, longestTimingPart),
            node[prefix + "sync"].integerOr(fallback.sync, 0, longestTimingPart),
            node[prefix + "back"].integerOr(fallback.back, 0, longestTimingPart),
            node[prefix + "sync_positive"].booleanOr(fallback.syncPositive)};
}

} // namespace

double VideoTiming::lineRateHz() const
{
    return horizontal.total() > 0 ? static_cast<double>(pixelClockHz) / horizontal.total() : 0;
}

double VideoTiming::refreshHz() const
{
    return clocksPerFrame() > 0 ? static_cast<double>(pixelClockHz) / static_cast<double>(clocksPerFrame())
                                : 0;
}

Nanoseconds VideoTiming::framePeriod() const
{
    const double rate = refreshHz();
    return Nanoseconds(rate > 0 ? std::max(1LL, std::llround(1e9 / rate)) : 0);
}

std::optional<QString> faultOf(const VideoTiming& timing)
{
    if (timing.pixelClockHz == 0)
        return Tr::tr("the pixel clock is zero");
    if (timing.pixelClockHz < slowestPixelClockHz || timing.pixelClockHz > fastestPixelClockHz) {
        return fill(Tr::tr("the pixel clock of %1 Hz is outside 1 kHz to %2"), timing.pixelClockHz,
                    formatFrequency(fastestPixelClockHz));
    }
    if (auto fault = faultOfAxis(timing.horizontal, Tr::tr("horizontal")))
        return fault;
    return faultOfAxis(timing.vertical, Tr::tr("vertical"));
}

QString sizeText(QSize size)
{
    return fill("%1 × %2", size.width(), size.height());
}

QString summaryOf(const VideoTiming& timing)
{
    return fill(Tr::tr("%1 at %2 Hz, %3"), sizeText(timing.size()),
                QString::number(timing.refreshHz(), 'f', 3),
                formatFrequency(static_cast<double>(timing.pixelClockHz)));
}

QJsonObject toJson(const VideoTiming& timing)
{
    QJsonObject object{{"pixel_clock_hz", timing.pixelClockHz}};
    writeAxisTiming(object, "h_", timing.horizontal);
    writeAxisTiming(object, "v_", timing.vertical);
    return object;
}

VideoTiming readVideoTiming(const JsonNode& node, const VideoTiming& fallback)
{
    const JsonNode clock = node["pixel_clock_hz"];
    return {clock.exists() ? clock.longInteger(slowestPixelClockHz, fastestPixelClockHz)
                           : fallback.pixelClockHz,
            readAxisTiming(node, "h_", fallback.horizontal), readAxisTiming(node, "v_", fallback.vertical)};
}

} // namespace mb
