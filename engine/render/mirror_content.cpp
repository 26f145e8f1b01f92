#include "engine/render/mirror_content.h"

#include "engine/pattern/bit_planes.h"

namespace mb {

QRgb MirrorContent::pixelAt(QPoint mirror) const
{
    if (!picture.valid(mirror))
        return qRgb(0, 0, 0);
    return picture.pixel(flippedLeftRight ? picture.width() - 1 - mirror.x() : mirror.x(),
                         flippedTopBottom ? picture.height() - 1 - mirror.y() : mirror.y());
}

int MirrorContent::valueAt(QPoint mirror) const
{
    const int highest = highestValue(planes->bitDepth);
    const int value = static_cast<int>(planeBits(pixelAt(mirror)) >> planes->first) & highest;
    return inverted ? highest - value : value;
}

QRgb MirrorContent::colorAt(QPoint mirror) const
{
    if (!planes)
        return pixelAt(mirror) ^ (inverted ? RGB_MASK : 0);
    const double level = static_cast<double>(valueAt(mirror)) / highestValue(planes->bitDepth);
    return qRgb(qRound(qRed(color) * level), qRound(qGreen(color) * level), qRound(qBlue(color) * level));
}

} // namespace mb
