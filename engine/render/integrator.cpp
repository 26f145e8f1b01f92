#include "engine/render/integrator.h"

#include "engine/core/parallel.h"

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

// A field has 21 bits and full scale takes 20. Sums wrap around, so a negative weight may borrow from the
// next field on the way; no total is negative, given this floor beneath the rounding errors.
constexpr int lightFieldBits = 21;
constexpr int lightFullScale = 1 << 20;
constexpr std::uint64_t lightFloor = 1 << 16;

std::uint64_t packLight(const PerLed<double>& light)
{
    std::uint64_t packed = 0;
    for (const Led led : allLeds)
        packed = (packed << lightFieldBits) +
                 static_cast<std::uint64_t>(std::llround(light[led] * lightFullScale));
    return packed;
}

double srgbOfLight(double light)
{
    return light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

} // namespace

void PlaneLight::add(int first, int bitDepth, bool inverted, const PerLed<double>& shares)
{
    for (const Led led : allLeds) {
        const double share = shares[led];
        base[led] += inverted ? share : 0;
        for (int bit = 0; bit < bitDepth; ++bit)
            perPlane.at(first + bit)[led] +=
                (inverted ? -share : share) * (1 << bit) / highestValue(bitDepth);
    }
}

Integrator::Integrator(QSize mirrors)
    : m_mirrors(mirrors), m_sums(static_cast<std::size_t>(mirrors.width()) * mirrors.height(),
                                 lightFloor | lightFloor << lightFieldBits | lightFloor << 2 * lightFieldBits)
{
}

Integrator::Tables Integrator::tablesOf(const PlaneLight& light)
{
    Tables tables{};
    for (std::size_t byte = 0; byte < tables.size(); ++byte) {
        for (std::size_t value = 0; value < 256; ++value) {
            PerLed<double> sum = byte == 0 ? light.base : PerLed<double>();
            for (std::size_t bit = 0; bit < 8; ++bit) {
                for (const Led led : allLeds)
                    sum[led] += (value >> bit & 1) != 0 ? light.perPlane.at(8 * byte + bit)[led] : 0;
            }
            tables.at(byte).at(value) = packLight(sum);
        }
    }
    return tables;
}

void Integrator::addRow(const QImage& picture, int row, const Tables& tables)
{
    const int columns = m_mirrors.width();
    const auto* pixels =
        picture.isNull() ? nullptr : reinterpret_cast<const QRgb*>(picture.constScanLine(row));
    std::uint64_t* sums = &m_sums[static_cast<std::size_t>(row) * columns];
    for (int column = 0; column < columns; ++column) {
        const QRgb pixel = pixels != nullptr ? pixels[column] : 0;
        sums[column] += tables[0][qGreen(pixel)] + tables[1][qRed(pixel)] + tables[2][qBlue(pixel)];
    }
}

void Integrator::add(const QImage& picture, const PlaneLight& light)
{
    const Tables tables = tablesOf(light);
    parallelFor(m_mirrors.height(), [&](int row) { addRow(picture, row, tables); });
}

void Integrator::add(const QImage& picture, const std::vector<PlaneLight>& bands)
{
    const auto bandCount = static_cast<int>(bands.size());
    parallelFor(bandCount, [&](int band) {
        const Tables tables = tablesOf(bands[band]);
        for (int row = band * m_mirrors.height() / bandCount;
             row < (band + 1) * m_mirrors.height() / bandCount; ++row)
            addRow(picture, row, tables);
    });
}

QImage Integrator::image(Response response) const
{
    constexpr int droppedBits = 6;
    std::vector<uchar> levels(1 << (lightFieldBits - droppedBits));
    for (std::size_t step = 0; step < levels.size(); ++step) {
        const double light =
            std::clamp((static_cast<double>(step << droppedBits) - lightFloor) / lightFullScale, 0.0, 1.0);
        levels[step] =
            static_cast<uchar>(qRound(255 * (response == Response::Srgb ? srgbOfLight(light) : light)));
    }
    const auto levelOf = [&](std::uint64_t sum, int field) {
        return levels[sum >> (field * lightFieldBits + droppedBits) & (levels.size() - 1)];
    };
    QImage image(m_mirrors, QImage::Format_RGB32);
    std::ranges::transform(m_sums, reinterpret_cast<QRgb*>(image.bits()), [&](std::uint64_t sum) {
        return qRgb(levelOf(sum, 2), levelOf(sum, 1), levelOf(sum, 0));
    });
    return image;
}

} // namespace mb
