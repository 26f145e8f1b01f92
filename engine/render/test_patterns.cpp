#include "engine/render/test_patterns.h"

#include "engine/core/text.h"

#include <array>

namespace mb {
namespace {

/// A mirror, and how far across and down the array it lies, from 0 to 255.
struct SketchPoint {
    int column;
    int row;
    int across;
    int down;
};

struct TestPatternSketch {
    const char* name;
    QRgb (*colorAt)(SketchPoint);
};

constexpr QRgb sketchGrey(int level)
{
    return qRgb(level, level, level);
}

constexpr QRgb sketchInk(bool on)
{
    return sketchGrey(on ? 255 : 0);
}

constexpr std::array<QRgb, 8> sketchBars{0xFFFFFFFF, 0xFFFFFF00, 0xFF00FFFF, 0xFF00FF00,
                                         0xFFFF00FF, 0xFFFF0000, 0xFF0000FF, 0xFF000000};

constexpr std::array<TestPatternSketch, 11> testPatternSketches{{
    {QT_TRANSLATE_NOOP("mb::Tr", "solid field"), [](SketchPoint) { return sketchInk(true); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "horizontal ramp"), [](SketchPoint at) { return sketchGrey(at.across); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "vertical ramp"), [](SketchPoint at) { return sketchGrey(at.down); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "horizontal lines"),
     [](SketchPoint at) { return sketchInk(at.row % 32 < 4); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "diagonal lines"),
     [](SketchPoint at) { return sketchInk((at.column + at.row / 2) % 32 < 3); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "vertical lines"),
     [](SketchPoint at) { return sketchInk(at.column % 16 < 2); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "grid"),
     [](SketchPoint at) { return sketchInk(at.column % 32 < 2 || at.row % 64 < 4); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "checkerboard"),
     [](SketchPoint at) { return sketchInk((at.across / 32 + at.down * 5 / 256) % 2 == 0); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "RGB ramp"),
     [](SketchPoint at) { return 0xFF000000 | static_cast<QRgb>(at.across) << 8 * (2 - at.down * 3 / 256); }},
    {QT_TRANSLATE_NOOP("mb::Tr", "colour bars"), [](SketchPoint at) { return sketchBars[at.across / 32]; }},
    {QT_TRANSLATE_NOOP("mb::Tr", "step bars"),
     [](SketchPoint at) { return sketchGrey(at.across / 32 * 255 / 7); }},
}};

bool isTestPatternCode(int code)
{
    return code >= 0 && code < std::ssize(testPatternSketches);
}

QImage drawTestPatternSketch(const TestPatternSketch& sketch, QSize mirrors)
{
    QImage image(mirrors, QImage::Format_RGB32);
    for (int row = 0; row < mirrors.height(); ++row) {
        auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(row));
        for (int column = 0; column < mirrors.width(); ++column)
            pixels[column] =
                sketch.colorAt({column, row, column * 256 / mirrors.width(), row * 256 / mirrors.height()});
    }
    return image;
}

} // namespace

QString testPatternName(int code)
{
    return isTestPatternCode(code) ? Tr::tr(testPatternSketches.at(code).name) : QString();
}

Picture testPatternSketch(int code, QSize mirrors)
{
    if (!isTestPatternCode(code))
        return {};
    return {fill("test-pattern:%1:%2x%3", code, mirrors.width(), mirrors.height()).toLatin1(), mirrors,
            [code, mirrors] { return drawTestPatternSketch(testPatternSketches.at(code), mirrors); }};
}

} // namespace mb
