#include "engine/pattern/bit_planes.h"

#include <array>

namespace mb {

QString planeName(int plane)
{
    return QString("GRB").mid(plane / 8, 1) + QString::number(plane % 8);
}

QString planeRangeName(int first, int bitDepth)
{
    return bitDepth == 1 ? planeName(first) : planeName(first) + "–" + planeName(first + bitDepth - 1);
}

QImage unpackLevels(const QImage& picture, int first, int bitDepth)
{
    const int highest = highestValue(bitDepth);
    std::array<uchar, 256> stretched{};
    for (int value = 0; value <= highest; ++value)
        stretched.at(value) = static_cast<uchar>((value * 255 + highest / 2) / highest);

    QImage levels(picture.size(), QImage::Format_Grayscale8);
    const int width = picture.width();
    for (int row = 0; row < picture.height(); ++row) {
        const auto* pixels = reinterpret_cast<const QRgb*>(picture.constScanLine(row));
        uchar* out = levels.scanLine(row);
        for (int column = 0; column < width; ++column)
            out[column] = stretched[planeBits(pixels[column]) >> first & highest];
    }
    return levels;
}

void packLevels(QImage& picture, const QImage& levels, int first, int bitDepth)
{
    Q_ASSERT(picture.size() == levels.size());
    const QRgb kept = pixelOfPlanes(~(static_cast<std::uint32_t>(highestValue(bitDepth)) << first));
    std::array<QRgb, 256> bitsOfLevel{};
    for (std::uint32_t level = 0; level < bitsOfLevel.size(); ++level)
        bitsOfLevel.at(level) = pixelOfPlanes(level >> (deepestPattern - bitDepth) << first);

    const int width = picture.width();
    for (int row = 0; row < picture.height(); ++row) {
        auto* pixels = reinterpret_cast<QRgb*>(picture.scanLine(row));
        const uchar* in = levels.constScanLine(row);
        for (int column = 0; column < width; ++column)
            pixels[column] = (pixels[column] & kept) | bitsOfLevel[in[column]];
    }
}

} // namespace mb
