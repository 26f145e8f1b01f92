#include "engine/dlpc34xx/test_picture.h"

#include "engine/core/text.h"

#include <QPainter>

namespace mb::dlpc34xx {
namespace {

QRgb rampColor(QRgb color, int from, int to, int position, int length)
{
    const int level = from + (to - from) * position / std::max(length - 1, 1);
    return qRgb(qRed(color) * level / 255, qGreen(color) * level / 255, qBlue(color) * level / 255);
}

bool isOnLine(int position, int lineWidth, int gapWidth)
{
    return position % std::max(lineWidth + gapWidth, 1) < lineWidth;
}

QRgb testPixel(const TestPicture& picture, int x, int y, QSize size)
{
    const auto [first, second, third, fourth] = picture.parameters;
    const QRgb foreground = numberedColor(picture.foreground);
    const auto pick = [&](bool on) { return on ? foreground : numberedColor(picture.background); };
    switch (picture.kind) {
    case TestPicture::HorizontalRamp:
        return rampColor(foreground, first, second, x, size.width());
    case TestPicture::VerticalRamp:
        return rampColor(foreground, first, second, y, size.height());
    case TestPicture::HorizontalLines:
        return pick(isOnLine(y, first, second));
    case TestPicture::DiagonalLines:
        return pick(x % (first + 1) == y % (second + 1));
    case TestPicture::VerticalLines:
        return pick(isOnLine(x, first, second));
    case TestPicture::Grid:
        return pick(isOnLine(y, first, second) || isOnLine(x, third, fourth));
    case TestPicture::Checkerboard:
        return pick((x * (first + 256 * second) / size.width() + y * (third + 256 * fourth) / size.height()) %
                        2 ==
                    0);
    case TestPicture::ColorBars:
        return numberedColor(std::array{7, 6, 4, 2, 5, 1, 3, 0}.at(x * 8 / size.width()));
    default:
        return foreground;
    }
}

} // namespace

QRgb numberedColor(int number)
{
    constexpr std::array<QRgb, 8> colors{0x000000, 0xFF0000, 0x00FF00, 0x0000FF,
                                         0x00FFFF, 0xFF00FF, 0xFFFF00, 0xFFFFFF};
    return 0xFF000000 | colors.at(number & 7);
}

TestPicture TestPicture::plain(int kind)
{
    constexpr std::array<std::array<int, 4>, 9> parameters{
        {{}, {0, 255}, {0, 255}, {4, 28}, {63, 63}, {4, 28}, {4, 56, 4, 56}, {16, 0, 9, 0}, {}}};
    return {.kind = kind, .foreground = kind == ColorBars ? 0 : 7, .parameters = parameters.at(kind)};
}

int TestPicture::commandBytes() const
{
    return std::array{2, 4, 4, 4, 4, 4, 6, 6, 1}.at(kind);
}

QImage TestPicture::draw(QSize size) const
{
    QImage image(size, QImage::Format_RGB32);
    for (int y = 0; y < size.height(); ++y) {
        auto* row = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < size.width(); ++x) {
            const bool onEdge = x == 0 || y == 0 || x == size.width() - 1 || y == size.height() - 1;
            row[x] = border && onEdge ? numberedColor(7) : testPixel(*this, x, y, size);
        }
    }
    return image;
}

} // namespace mb::dlpc34xx
