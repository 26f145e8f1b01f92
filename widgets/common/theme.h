#pragma once

#include "engine/core/names.h"
#include "engine/project/leds.h"

#include <QColor>
#include <QIcon>

#include <functional>

namespace mb {

enum class Theme { System, Light, Dark };

inline constexpr Names<Theme, 3> themeNames{
    {{Theme::System, "system"}, {Theme::Light, "light"}, {Theme::Dark, "dark"}}};

/// The platform's style, mended where it cannot be seen on a dark palette.
void installStyle();
void applyTheme(Theme theme);
bool isDarkTheme();

/// Text that matters less, such as units and sources.
QColor mutedTextColor();
/// Grid lines and outlines.
QColor gridColor();
/// Colours for plot series, told apart with any colour vision. They repeat after six.
QColor seriesColor(int index);
/// The colour that stands for these LEDs in tables and diagrams, readable on the present palette.
QColor ledColor(LedSet leds);

/// resources/icons/NAME.svg in the palette's text colour, or in `color`, looked up each time it is drawn.
QIcon themedIcon(const QString& name, std::function<QColor()> color = {});

} // namespace mb
