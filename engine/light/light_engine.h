#pragma once

#include "engine/chipset/figure_sheet.h"
#include "engine/light/color.h"
#include "engine/playback/playback.h"
#include "engine/project/project.h"

namespace mb {

/// What a chipset's light.json says that its controller does with the light.
struct LightSupport {
    bool takesLevels = false;
    bool takesEnables = false;
    bool takesPolarity = false;
    bool canHaveWheel = false;
    QString remark; ///< which settings reach the controller, and which only describe the model
};

LightSupport lightSupport(const Chipset& chipset);

const FigureSpecs& ledFigureSpecs();
/// Colour, lumens and amperes of each LED, and the board's current limit.
FigureSheet ledSheet(const Project& project);

/// On the straight line between the amperes at level 0 and at full level; nothing if either is unknown.
std::optional<Figure> ledAmperes(const FigureSheet& sheet, Led led, int level);
/// "2.27 A (estimated)", or that the current is not known.
QString formatAmperes(const std::optional<Figure>& amperes);

/// The LEDs that manual control keeps on; nothing where the sequence or the video switches them.
std::optional<LedSet> manualLeds(const Project& project);
bool hasColorWheel(const Project& project);

/// Red, green and blue, or the segments of the wheel. Throws InputError if they do not fill the frame.
std::vector<ColorSlot> colorSlots(const Project& project);
/// How often the slots come round in one frame.
int colorCyclesPerFrame(const Project& project);
Nanoseconds slotTime(const Project& project, const ColorSlot& slot);
/// How long the lowest of eight binary-weighted planes is shown.
Nanoseconds shortestBitTime(const Project& project, const ColorSlot& slot);
QString colorName(LedSet color);

/// The light on the screen for a full-white video picture.
struct LightOutput {
    PerLed<ColoredLight> primaries; ///< each lit all the time, at its present level
    ColoredLight white;
    std::optional<ColorTemperature> temperature;
    bool estimated = false;

    /// Lumens, white point and colour temperature in a sentence.
    [[nodiscard]] QString summary() const;
};

/// `ledShares` are those of a Playback. Throws InputError for LED data that is no colour.
LightOutput lightOutput(const Project& project, const PerLed<double>& ledShares = {1, 1, 1});
/// The lumens that the project's own content would give with every mirror on. It is what heats the array.
Figure illuminationLumens(const Project& project, const Playback& playback);

/// The cycles that give the project's target white, in hundredths of a percent that sum to 100.
/// Throws RuleError if the target lies outside the gamut.
PerLed<double> cyclesForTargetWhite(const Project& project);
/// Whether `light` has the project's target white, to three decimals of x and y.
bool isAtTargetWhite(const Project& project, const LightOutput& light);

/// Sets one share and scales the others so that the sum stays `total`. Each keeps at least `least`.
std::vector<double> withShare(std::vector<double> shares, std::size_t index, double value, double total,
                              double least);

} // namespace mb
