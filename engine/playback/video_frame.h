#pragma once

#include "engine/project/leds.h"
#include <QImage>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace mb {

/// The part of a video frame that is lit in one colour.
struct ColorSlot {
    LedSet color;
    double share = 0; ///< of the frame, from 0 to 1

    bool operator==(const ColorSlot&) const = default;
};

/// One video frame after a controller's scaler and image processing, with a pixel for each mirror.
struct DisplayedFrame {
    QImage mirrors; ///< the levels that the mirrors are given, which decide their duty
    QImage screen;  ///< how that looks once the LEDs are dimmed, and with the split view if it is on
    QString caption;
    std::optional<double> ledPowerSavedPercent; ///< where the processing adapts the LEDs to the picture
    std::optional<double> brightnessGain;       ///< likewise
};

/// A video frame as the controller hands it to the mirrors, before it is rounded to bit planes.
class VideoFrame {
public:
    /// `key` stands for the content: equal keys must mean equal frames. `draw` may throw InputError.
    VideoFrame(QByteArray key, std::function<DisplayedFrame()> draw);

    /// Slow at the first call on any copy. Throws InputError if the picture cannot be read.
    [[nodiscard]] const DisplayedFrame& displayed() const;
    [[nodiscard]] const QByteArray& key() const { return m_key; }
    bool operator==(const VideoFrame& other) const;

    std::vector<ColorSlot> colorSlots;
    double gamma = 1;
    bool isStandIn = false; ///< a built-in picture stands in for content that the user has not named

private:
    struct Drawing;

    QByteArray m_key;
    std::shared_ptr<Drawing> m_drawing;
};

/// The pixel's level in a slot, before de-gamma: the weakest of the primaries that the slot passes.
constexpr int slotLevel(QRgb pixel, LedSet color)
{
    return std::min(
        {color.red ? qRed(pixel) : 255, color.green ? qGreen(pixel) : 255, color.blue ? qBlue(pixel) : 255});
}

/// The share of full light, from 0 to 1, that an 8-bit video level asks for.
double degamma(int level, double gamma);

} // namespace mb
