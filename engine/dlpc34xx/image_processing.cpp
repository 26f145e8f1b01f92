#include "engine/dlpc34xx/image_processing.h"

#include "engine/video/video_pictures.h"

#include "engine/playback/video_frame.h"
#include <span>

namespace mb::dlpc34xx {
namespace {

std::span<const QRgb> pixelsOf(const QImage& rgb32)
{
    return {reinterpret_cast<const QRgb*>(rgb32.constBits()), std::size_t(rgb32.width()) * rgb32.height()};
}

} // namespace

PerLed<double> caicGains(const QImage& picture, double gamma, double mostGain, double clippedShare)
{
    PerLed<std::array<qint64, 256>> counts;
    for (const QRgb pixel : pixelsOf(picture)) {
        ++counts.red[qRed(pixel)];
        ++counts.green[qGreen(pixel)];
        ++counts.blue[qBlue(pixel)];
    }
    PerLed<double> gains;
    for (const Led led : allLeds) {
        int top = 255;
        for (double spare = clippedShare * double(pixelsOf(picture).size());
             top > 1 && double(counts[led][top]) <= spare; --top)
            spare -= double(counts[led][top]);
        gains[led] = std::min(1 / degamma(top, gamma), mostGain);
    }
    return gains;
}

QImage withLocalBoost(const QImage& picture, double strength)
{
    constexpr double mostBoost = 2.5;
    const auto smooth = [](const QImage& image, QSize size) {
        return image.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    };
    const QImage regions = smooth(picture, {24, 14});
    const QImage surroundings = smooth(regions, picture.size());
    const double mean = qGray(smooth(regions, {1, 1}).pixel(0, 0));
    std::array<int, 256> gainIn256ths{};
    for (int level = 0; level < 256; ++level)
        gainIn256ths[level] =
            qRound(256 * (1 + strength * (std::clamp(mean / std::max(level, 1), 1.0, mostBoost) - 1)));

    QImage boosted(picture.size(), QImage::Format_RGB32);
    std::ranges::transform(pixelsOf(picture), pixelsOf(surroundings), reinterpret_cast<QRgb*>(boosted.bits()),
                           [&](QRgb pixel, QRgb around) {
                               const auto lift = [gain = gainIn256ths[qGray(around)]](int level) {
                                   return std::min(level * gain / 256, 255);
                               };
                               return qRgb(lift(qRed(pixel)), lift(qGreen(pixel)), lift(qBlue(pixel)));
                           });
    return boosted;
}

} // namespace mb::dlpc34xx
