#include "device/dlpc350/emulator/test_patterns.h"

#include "engine/core/text.h"

#include <array>

namespace mb::dlpc350 {
namespace {

enum class TestPatternKind {
    Solid,
    HorizontalRamp,
    VerticalRamp,
    HorizontalLines,
    DiagonalLines,
    VerticalLines,
    Grid,
    Checkerboard,
    RgbRamp,
    ColourBars,
    StepBars
};

QRgb dimmedColour(QRgb colour, int part, int whole)
{
    return qRgb(qRed(colour) * part / whole, qGreen(colour) * part / whole, qBlue(colour) * part / whole);
}

/// Rows lie half as far apart as columns, so shapes are twice as tall in rows.
bool isTestForeground(TestPatternKind kind, int column, int row)
{
    switch (kind) {
    case TestPatternKind::HorizontalLines:
        return row % 16 < 2;
    case TestPatternKind::DiagonalLines:
        return (column + row / 2) % 16 == 0;
    case TestPatternKind::VerticalLines:
        return column % 8 == 0;
    case TestPatternKind::Grid:
        return column % 32 == 0 || row % 64 < 2;
    case TestPatternKind::Checkerboard:
        return (column / 57 + row / 114) % 2 == 0;
    default:
        return true;
    }
}

QRgb testPatternPixel(TestPatternKind kind, QRgb foreground, QRgb background, QPoint at, QSize size)
{
    static constexpr std::array<QRgb, 8> bars{0xFFFFFFFF, 0xFFFFFF00, 0xFF00FFFF, 0xFF00FF00,
                                              0xFFFF00FF, 0xFFFF0000, 0xFF0000FF, 0xFF000000};
    switch (kind) {
    case TestPatternKind::HorizontalRamp:
        return dimmedColour(foreground, at.x(), size.width() - 1);
    case TestPatternKind::VerticalRamp:
        return dimmedColour(foreground, at.y(), size.height() - 1);
    case TestPatternKind::RgbRamp:
        return dimmedColour(0xFF0000U >> (at.y() * 3 / size.height() * 8), at.x(), size.width() - 1);
    case TestPatternKind::ColourBars:
        return bars[at.x() * std::ssize(bars) / size.width()];
    case TestPatternKind::StepBars:
        return dimmedColour(foreground, at.x() * 16 / size.width(), 15);
    default:
        return isTestForeground(kind, at.x(), at.y()) ? foreground : background;
    }
}

} // namespace

Picture testPatternPicture(int code, QRgb foreground, QRgb background, QSize size)
{
    return {fill("dlpc350 test pattern %1 %2 %3", code, foreground, background).toLatin1(), size, [=] {
                QImage image(size, QImage::Format_RGB32);
                for (int row = 0; row < size.height(); ++row) {
                    auto* const line = reinterpret_cast<QRgb*>(image.scanLine(row));
                    for (int column = 0; column < size.width(); ++column)
                        line[column] = testPatternPixel(static_cast<TestPatternKind>(code), foreground,
                                                        background, {column, row}, size);
                }
                return image;
            }};
}

Program stillPictureProgram(const ControllerSettings& settings, const Picture& picture)
{
    constexpr Microseconds thirdOfAFrame(5556);
    constexpr PerLed<int> channelNumbers{1, 0, 2};
    Program program{.settings = settings,
                    .patternCount = allLeds.size(),
                    .fixedTiming = {thirdOfAFrame, thirdOfAFrame},
                    .imageTable = {0},
                    .pictures = {picture}};
    program.settings.invertData = false;
    for (const Led led : allLeds) {
        TableEntry entry{
            .patternNumber = channelNumbers[led], .bitDepth = deepestPattern, .bufferSwap = led == Led::Red};
        entry.leds[led] = true;
        program.entries.push_back(entry);
    }
    applyFixedTiming(program);
    return program;
}

} // namespace mb::dlpc350
