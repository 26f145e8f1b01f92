#include "engine/render/duty_colors.h"

#include <algorithm>
#include <array>

namespace mb {

QRgb dutyColor(double onFraction)
{
    static constexpr std::array<QRgb, 5> stops{0x1F56B0, 0x7DB0E0, 0xF2F0EA, 0xF0A85A, 0xB04A0A};
    const double position = std::clamp(onFraction, 0.0, 1.0) * (stops.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(position), stops.size() - 2);
    const auto between = [&](int (*channel)(QRgb)) {
        const int from = channel(stops.at(below));
        return qRound(from + (channel(stops.at(below + 1)) - from) * (position - below));
    };
    return qRgb(between(qRed), between(qGreen), between(qBlue));
}

QImage dutyHeatMap(const QImage& grey16)
{
    constexpr int droppedBits = 6;
    std::array<QRgb, (0x10000 >> droppedBits)> colors{};
    for (std::size_t step = 0; step < colors.size(); ++step)
        colors.at(step) = dutyColor(static_cast<double>(step) / (colors.size() - 1));

    const QImage duties = grey16.convertToFormat(QImage::Format_Grayscale16);
    QImage map(duties.size(), QImage::Format_RGB32);
    for (int row = 0; row < duties.height(); ++row) {
        const auto* duty = reinterpret_cast<const quint16*>(duties.constScanLine(row));
        std::transform(duty, duty + duties.width(), reinterpret_cast<QRgb*>(map.scanLine(row)),
                       [&](quint16 value) { return colors[value >> droppedBits]; });
    }
    return map;
}

} // namespace mb
