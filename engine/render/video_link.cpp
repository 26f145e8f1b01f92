#include "engine/render/video_link.h"

#include "engine/pattern/bit_planes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace mb {
namespace {

QImage imageThroughLink(QImage image, const VideoLink& link)
{
    // In 256ths of a level, so that the noise acts before the rounding.
    std::array<int, 256> curve{};
    for (std::size_t level = 0; level < curve.size(); ++level) {
        const double bent = std::pow(static_cast<double>(level) / 255, 1 / link.gamma);
        curve.at(level) = qRound(256 * (link.limitedRange ? 16 + 219 * bent : 255 * bent));
    }
    std::minstd_rand random; // the same noise each time, so that a figure can be reproduced
    const auto arrive = [&](int level) {
        int noise = 0;
        if (link.dithering) {
            const auto bits = random();
            noise = static_cast<int>(bits >> 4 & 0xFF) - static_cast<int>(bits >> 16 & 0xFF);
        }
        return std::clamp((curve[level] + noise + 128) >> 8, 0, 255);
    };
    for (int row = 0; row < image.height(); ++row) {
        auto* pixel = reinterpret_cast<QRgb*>(image.scanLine(row));
        for (const QRgb* end = pixel + image.width(); pixel != end; ++pixel) {
            const int red = arrive(qRed(*pixel));
            const int green = arrive(qGreen(*pixel));
            *pixel = qRgb(red, green, arrive(qBlue(*pixel)));
        }
    }
    return image;
}

} // namespace

Picture throughLink(const Picture& sent, const VideoLink& link)
{
    if (sent.isNull() || link.isTransparent())
        return sent;
    const QByteArray key = "link:" + QByteArray::number(link.gamma, 'g', 17) +
                           (link.limitedRange ? "L" : "") + (link.dithering ? "D:" : ":") + sent.key();
    return {key, sent.size(), [sent, link] { return imageThroughLink(sent.image(), link); }};
}

double wrongMirrorShare(const QImage& sent, const QImage& received, std::uint32_t planeMask)
{
    Q_ASSERT(sent.size() == received.size() && !sent.isNull());
    const QRgb compared = pixelOfPlanes(planeMask) & RGB_MASK;
    qint64 wrong = 0;
    for (int row = 0; row < sent.height(); ++row) {
        const auto* meant = reinterpret_cast<const QRgb*>(sent.constScanLine(row));
        const auto* arrived = reinterpret_cast<const QRgb*>(received.constScanLine(row));
        for (int column = 0; column < sent.width(); ++column)
            wrong += ((meant[column] ^ arrived[column]) & compared) != 0 ? 1 : 0;
    }
    return static_cast<double>(wrong) / sent.width() / sent.height();
}

} // namespace mb
