#pragma once

#include <cmath>
#include <initializer_list>

namespace mb {

/// The least of 1, 2 or 5 times a power of ten of which `count` cover `span`: a step for an axis.
inline double roundStep(double span, int count = 1)
{
    const double power = std::pow(10, std::floor(std::log10(span / count)));
    for (const double factor : {1, 2, 5}) {
        if (power * factor * count >= span)
            return power * factor;
    }
    return power * 10;
}

} // namespace mb
