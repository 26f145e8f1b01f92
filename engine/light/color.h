#pragma once

#include "engine/project/light_model.h"

#include <QImage>
#include <QPolygonF>

namespace mb {

struct ColoredLight {
    Chromaticity color;
    double lumens = 0;
};

/// The sum of the lights. With no light at all, the colour is (0, 0).
ColoredLight mixLights(const std::vector<ColoredLight>& lights);

/// The shares of time, in percent, in which the three lights mix to `target`. Nothing if it lies outside
/// their gamut, or if they span none.
std::optional<PerLed<double>> solveCycles(const PerLed<ColoredLight>& primaries, Chromaticity target);

inline constexpr double coldestBlackBodyKelvin = 1000;
inline constexpr double hottestBlackBodyKelvin = 15000;

/// By Krystek's approximation, which holds between the two temperatures above.
Chromaticity blackBodyColor(double kelvin);

struct ColorTemperature {
    double kelvin = 0;
    double duv = 0; ///< distance from the black-body line in CIE 1960; positive is greenish
};

/// Nothing for a colour too far from the black-body line to have one.
std::optional<ColorTemperature> colorTemperature(Chromaticity color);

/// "d65", "6500K" or "0.3127,0.3290". Throws InputError.
Chromaticity parseWhite(const QString& text);
/// The shortest of those forms that names this white.
QString whiteText(Chromaticity white);

/// The pure colours of the CIE 1931 2° observer, from 380 to 700 nm.
const QPolygonF& spectralLocus();
/// The diagram's horseshoe over x and y from 0 to 1, with y upwards; transparent outside.
QImage chromaticityImage(int sidePx);

} // namespace mb
