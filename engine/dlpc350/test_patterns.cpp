#include "engine/dlpc350/test_patterns.h"

#include "engine/core/text.h"

#include <array>

namespace mb::dlpc350 {
namespace {

/// A mirror, and how far across and down the array it lies, from 0 to 255.
struct SketchPoint {
    int column;
    int row;
    int across;
    int down;
};

/// Exactly one of the two is set: a figure is drawn in two colours, a shade is seen through the foreground.
struct TestPatternSketch {
    const char* name;
    bool (*figureAt)(SketchPoint);
    QRgb (*shadeAt)(SketchPoint);
};

constexpr QRgb sketchGrey(int level)
{
    return qRgb(level, level, level);
}

constexpr std::array<QRgb, 8> sketchBars{0xFFFFFFFF, 0xFFFFFF00, 0xFF00FFFF, 0xFF00FF00,
                                         0xFFFF00FF, 0xFFFF0000, 0xFF0000FF, 0xFF000000};

// Rows lie half as far apart as columns, so figures are twice as tall in rows.
constexpr std::array<TestPatternSketch, 11> testPatternSketches{{
    {QT_TRANSLATE_NOOP("mb::Tr", "solid field"), [](SketchPoint) { return true; }, nullptr},
    {QT_TRANSLATE_NOOP("mb::Tr", "horizontal ramp"), nullptr,
     [](SketchPoint at) { return sketchGrey(at.across); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "vertical ramp"), nullptr,
     [](SketchPoint at) { return sketchGrey(at.down); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "horizontal lines"), [](SketchPoint at) { return at.row % 32 < 4; },
     nullptr},
    {QT_TRANSLATE_NOOP("mb::Tr", "diagonal lines"),
     [](SketchPoint at) { return (at.column + at.row / 2) % 32 < 3; }, nullptr},
    {QT_TRANSLATE_NOOP("mb::Tr", "vertical lines"), [](SketchPoint at) { return at.column % 16 < 2; },
     nullptr},
    {QT_TRANSLATE_NOOP("mb::Tr", "grid"),
     [](SketchPoint at) { return at.column % 32 < 2 || at.row % 64 < 4; }, nullptr},
    {QT_TRANSLATE_NOOP("mb::Tr", "checkerboard"),
     [](SketchPoint at) { return (at.across / 32 + at.down * 5 / 256) % 2 == 0; }, nullptr},
    {QT_TRANSLATE_NOOP("mb::Tr", "RGB ramp"), nullptr,
     [](SketchPoint at) { return static_cast<QRgb>(at.across) << 8 * (2 - at.down * 3 / 256); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "colour bars"), nullptr,
     [](SketchPoint at) { return sketchBars[at.across / 32]; }},
    {QT_TRANSLATE_NOOP("mb::Tr", "step bars"), nullptr,
     [](SketchPoint at) { return sketchGrey(at.across / 32 * 255 / 7); }},
}};

QRgb sketchColorAt(const TestPatternSketch& sketch, SketchPoint at, TestPatternColors colors)
{
    if (sketch.figureAt != nullptr)
        return 0xFF000000 | (sketch.figureAt(at) ? colors.foreground : colors.background);
    const QRgb shade = sketch.shadeAt(at);
    return qRgb(qRed(shade) * qRed(colors.foreground) / 255, qGreen(shade) * qGreen(colors.foreground) / 255,
                qBlue(shade) * qBlue(colors.foreground) / 255);
}

bool isTestPatternCode(int code)
{
    return code >= 0 && code < std::ssize(testPatternSketches);
}

QImage drawTestPatternSketch(const TestPatternSketch& sketch, QSize mirrors, TestPatternColors colors)
{
    QImage image(mirrors, QImage::Format_RGB32);
    for (int row = 0; row < mirrors.height(); ++row) {
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(row));
        for (int column = 0; column < mirrors.width(); ++column)
            pixels[column] = sketchColorAt(
                sketch, {column, row, column * 256 / mirrors.width(), row * 256 / mirrors.height()}, colors);
    }
    return image;
}

} // namespace

QString testPatternName(int code)
{
    return isTestPatternCode(code) ? Tr::tr(testPatternSketches.at(code).name) : QString();
}

Picture testPatternSketch(int code, QSize mirrors, TestPatternColors colors)
{
    if (!isTestPatternCode(code))
        return {};
    return {fill("test-pattern:%1:%2x%3:%4:%5", code, mirrors.width(), mirrors.height(), colors.foreground,
                 colors.background)
                .toLatin1(),
            mirrors, [=] { return drawTestPatternSketch(testPatternSketches.at(code), mirrors, colors); }};
}

} // namespace mb::dlpc350
