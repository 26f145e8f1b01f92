#include "engine/project/light_model.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

#include <QJsonArray>

#include <cmath>

namespace mb {
namespace {

// Lets three thirds be written with two decimals.
constexpr double shareSumTolerance = 0.015;

} // namespace

void requireValidCycles(const PerLed<double>& percent)
{
    for (const Led led : allLeds) {
        if (percent[led] < 0)
            throw InputError(fill(Tr::tr("The %1 cycle is negative: %2 %."), ledKey(led), percent[led]));
    }
    const double sum = percent.red + percent.green + percent.blue;
    if (std::abs(sum - 100) > shareSumTolerance) {
        throw InputError(fill(Tr::tr("The colour cycles %1, %2 and %3 sum to %4 %, not to 100 %."),
                              percent.red, percent.green, percent.blue, sum));
    }
}

void requireValidWheel(const std::vector<WheelSegment>& wheel)
{
    if (wheel.empty() || wheel.size() > LightModel::mostWheelSegments)
        throw InputError(fill(Tr::tr("A colour wheel has 1 to %1 segments."), LightModel::mostWheelSegments));
    double sum = 0;
    for (const WheelSegment& segment : wheel) {
        if (segment.degrees <= 0 || ledMask(segment.color) == 0)
            throw InputError(Tr::tr("Every segment of a colour wheel needs a colour and a positive angle."));
        sum += segment.degrees;
    }
    if (std::abs(sum - 360) > shareSumTolerance)
        throw InputError(fill(Tr::tr("The segments of the colour wheel sum to %1°, not to 360°."), sum));
}

std::vector<WheelSegment> parseWheel(const QString& text)
{
    std::vector<WheelSegment> wheel;
    for (const QString& part : text.split(u',')) {
        const auto color = parseLeds(part.section(u':', 0, 0));
        const auto degrees = parseNumber(part.section(u':', 1));
        if (!color || !degrees)
            throw InputError(fill(Tr::tr("%1 is not a segment such as red:120."), quoted(part)));
        wheel.push_back({*color, *degrees});
    }
    requireValidWheel(wheel);
    return wheel;
}

QString wheelText(const std::vector<WheelSegment>& wheel)
{
    QStringList parts;
    for (const WheelSegment& segment : wheel)
        parts << ledLetters(segment.color) + u':' + toText(segment.degrees);
    return parts.join(u',');
}

void requireValidColor(Chromaticity color)
{
    if (color.x < 0 || color.y <= 0 || color.x + color.y > 1 + 1e-9) {
        throw InputError(fill(Tr::tr("x = %1, y = %2 is no colour: both are positive and sum to at most 1."),
                              toText(color.x, 4), toText(color.y, 4)));
    }
}

} // namespace mb
