#pragma once

#include "engine/pattern/picture.h"
#include "engine/render/mirror_content.h"

namespace mb {

/// What a graphics card may do to frames on their way to the video port. Each step suits a photograph and
/// scrambles bit planes. They act in the order of the members.
struct VideoLink {
    static constexpr double leastGamma = 0.2;
    static constexpr double mostGamma = 5;

    double gamma = 1;          ///< a level v of 0 to 1 becomes v ^ (1 / gamma)
    bool limitedRange = false; ///< 0 to 255 becomes 16 to 235
    bool dithering = false;    ///< triangular noise of up to one level before rounding

    [[nodiscard]] bool isTransparent() const { return *this == VideoLink(); }
    bool operator==(const VideoLink&) const = default;
};

/// The picture as it arrives. Like any picture, it is worked out when its pixels are asked for.
Picture throughLink(const Picture& sent, const VideoLink& link);

/// The share of mirrors, 0 to 1, whose bits differ in any of the planes that `planeMask` has set.
double wrongMirrorShare(const QImage& sent, const QImage& received, std::uint32_t planeMask);

} // namespace mb
