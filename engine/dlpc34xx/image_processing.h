#pragma once

#include "engine/project/leds.h"

#include <QImage>

namespace mb::dlpc34xx {

// Our model of what sections 8.3.7 and 8.3.8 of the DLPC3439 datasheet describe. TI publishes no algorithm.
// Pictures are RGB32 in video levels; gains act on light, which is level ^ gamma.

/// For each channel, the gain that lifts all but `clippedShare` of its pixels to full scale at most.
PerLed<double> caicGains(const QImage& picture, double gamma, double mostGain, double clippedShare);

/// Lifts the regions that are darker than the picture's mean. `strength` runs from 0 to 1.
QImage withLocalBoost(const QImage& picture, double strength);

} // namespace mb::dlpc34xx
