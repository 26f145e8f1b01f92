#include "engine/light/color.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

#include <Eigen/LU>
#include <QPainter>
#include <QTransform>

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

Eigen::Vector3d tristimulus(const ColoredLight& light)
{
    if (light.color.y <= 0)
        return Eigen::Vector3d::Zero();
    const auto [x, y] = light.color;
    return Eigen::Vector3d(x, y, 1 - x - y) * (light.lumens / y);
}

QPointF blackBodyUv(double t)
{
    return {(0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) /
                (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t),
            (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) /
                (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t)};
}

/// The nearest that a screen comes to the colour, at full brightness.
QRgb screenColorOf(double x, double y)
{
    const double z = 1 - x - y;
    const double red = 3.2406 * x - 1.5372 * y - 0.4986 * z;
    const double green = -0.9689 * x + 1.8758 * y + 0.0415 * z;
    const double blue = 0.0557 * x - 0.2040 * y + 1.0570 * z;
    const double brightest = std::max({red, green, blue, 1e-9});
    const auto encode = [&](double linear) {
        return qRound(255 * std::pow(std::max(linear, 0.0) / brightest, 1 / 2.2));
    };
    return qRgb(encode(red), encode(green), encode(blue));
}

} // namespace

ColoredLight mixLights(const std::vector<ColoredLight>& lights)
{
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    for (const ColoredLight& light : lights)
        sum += tristimulus(light);
    if (sum.y() <= 0)
        return {};
    return {{sum.x() / sum.sum(), sum.y() / sum.sum()}, sum.y()};
}

std::optional<PerLed<double>> solveCycles(const PerLed<ColoredLight>& primaries, Chromaticity target)
{
    Eigen::Matrix3d lights;
    for (const Led led : allLeds)
        lights.col(static_cast<int>(led)) = tristimulus(primaries[led]);
    constexpr double negligible = 1e-9;
    const double scale = lights.col(0).norm() * lights.col(1).norm() * lights.col(2).norm();
    if (target.y <= 0 || std::abs(lights.determinant()) <= negligible * scale)
        return std::nullopt;
    const Eigen::Vector3d times = lights.inverse() * tristimulus({target, 1});
    const double sum = times.sum();
    if (sum <= 0 || times.minCoeff() < -negligible * sum)
        return std::nullopt;
    const auto percent = [&](int index) { return 100 * std::max(times[index], 0.0) / sum; };
    return PerLed<double>{percent(0), percent(1), percent(2)};
}

Chromaticity blackBodyColor(double kelvin)
{
    const QPointF uv = blackBodyUv(kelvin);
    const double divisor = 2 * uv.x() - 8 * uv.y() + 4;
    return {3 * uv.x() / divisor, 2 * uv.y() / divisor};
}

std::optional<ColorTemperature> colorTemperature(Chromaticity color)
{
    const QPointF uv = QPointF(4 * color.x, 6 * color.y) / (-2 * color.x + 12 * color.y + 3);
    const auto distance = [&](double kelvin) { return QLineF(uv, blackBodyUv(kelvin)).length(); };
    double low = coldestBlackBodyKelvin;
    double high = hottestBlackBodyKelvin;
    while (high - low > 0.1) {
        const double third = (high - low) / 3;
        if (distance(low + third) < distance(high - third))
            high -= third;
        else
            low += third;
    }
    constexpr double farthestDuv = 0.05;
    if (distance(low) > farthestDuv || low < coldestBlackBodyKelvin + 1 || high > hottestBlackBodyKelvin - 1)
        return std::nullopt;
    return ColorTemperature{low, std::copysign(distance(low), uv.y() - blackBodyUv(low).y())};
}

Chromaticity parseWhite(const QString& text)
{
    const QString word = text.trimmed().toLower();
    if (word == "d65")
        return daylightD65;
    if (const QStringList parts = word.split(word.contains(u';') ? u';' : u','); parts.size() == 2) {
        const auto x = parseNumber(parts[0]);
        const auto y = parseNumber(parts[1]);
        if (x && y) {
            requireValidColor({*x, *y});
            return {*x, *y};
        }
    }
    const auto kelvin = parseNumber(word.endsWith(u'k') ? word.chopped(1) : word);
    if (!kelvin || *kelvin < coldestBlackBodyKelvin || *kelvin > hottestBlackBodyKelvin) {
        throw InputError(
            fill(Tr::tr("%1 is not a white. Give D65, a colour temperature from %2K to %3K, or x,y."),
                 quoted(text), coldestBlackBodyKelvin, hottestBlackBodyKelvin));
    }
    return blackBodyColor(*kelvin);
}

QString whiteText(Chromaticity white)
{
    const auto isNamedBy = [white](Chromaticity named) {
        return std::hypot(named.x - white.x, named.y - white.y) < 1e-5;
    };
    if (isNamedBy(daylightD65))
        return "D65";
    if (const auto temperature = colorTemperature(white);
        temperature && isNamedBy(blackBodyColor(std::round(temperature->kelvin))))
        return toText(temperature->kelvin, 0) + u'K';
    return toText(white.x, 4) + u',' + toText(white.y, 4);
}

const QPolygonF& spectralLocus()
{
    static const QPolygonF locus(QList<QPointF>{
        {0.1741, 0.0050}, {0.1714, 0.0051}, {0.1644, 0.0109}, {0.1566, 0.0177}, {0.1440, 0.0297},
        {0.1241, 0.0578}, {0.1096, 0.0868}, {0.0913, 0.1327}, {0.0687, 0.2007}, {0.0454, 0.2950},
        {0.0235, 0.4127}, {0.0082, 0.5384}, {0.0039, 0.6548}, {0.0139, 0.7502}, {0.0389, 0.8120},
        {0.0743, 0.8338}, {0.1142, 0.8262}, {0.1547, 0.8059}, {0.2296, 0.7543}, {0.3016, 0.6923},
        {0.3731, 0.6245}, {0.4441, 0.5547}, {0.5125, 0.4866}, {0.5752, 0.4242}, {0.6270, 0.3725},
        {0.6658, 0.3340}, {0.6915, 0.3083}, {0.7190, 0.2809}, {0.7347, 0.2653}});
    return locus;
}

QImage chromaticityImage(int sidePx)
{
    // The colours change slowly, so a few are computed and only the outline is drawn at full size.
    constexpr int samples = 96;
    QImage colors(samples, samples, QImage::Format_RGB32);
    for (int row = 0; row < samples; ++row) {
        for (int column = 0; column < samples; ++column)
            colors.setPixel(column, row, screenColorOf((column + 0.5) / samples, 1 - (row + 0.5) / samples));
    }
    QImage image(sidePx, sidePx, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colors.scaled(image.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    painter.drawPolygon(QTransform(sidePx, 0, 0, -sidePx, 0, sidePx).map(spectralLocus()));
    painter.end();
    return image;
}

} // namespace mb
