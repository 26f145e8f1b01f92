#include "engine/display/test_picture.h"

#include "engine/core/text.h"

#include <QPainter>

namespace mb {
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

QImage duskPicture()
{
    QImage image(1280, 800, QImage::Format_RGB32);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    const auto shade = [](int top, int bottom, QColor from, QColor to) {
        QLinearGradient gradient(0, top, 0, bottom);
        gradient.setStops({{0, from}, {1, to}});
        return gradient;
    };
    painter.fillRect(image.rect(), shade(0, 470, {40, 62, 150}, {205, 150, 110}));
    QRadialGradient moon({880, 190}, 190);
    moon.setStops({{0, QColor(255, 250, 230)},
                   {0.24, QColor(250, 240, 215)},
                   {0.26, QColor(220, 200, 180, 120)},
                   {1, QColor(220, 200, 180, 0)}});
    painter.fillRect(image.rect(), moon);
    for (int ridge = 0; ridge < 4; ++ridge) {
        QPolygonF outline{{1280, 800}, {0, 800}};
        for (int x = 0; x <= 1280; x += 8)
            outline << QPointF(x, 370 + 75 * ridge + 55 * std::sin(x / (170.0 + 40 * ridge) + 2.1 * ridge) +
                                      14 * std::sin(x / 47.0 + ridge));
        const QColor color(100 - 24 * ridge, 95 - 17 * ridge, 125 - 29 * ridge);
        painter.setBrush(shade(320 + 75 * ridge, 560 + 75 * ridge, color, color.darker(170)));
        painter.drawPolygon(outline);
    }
    painter.setBrush(shade(650, 790, {70, 64, 72}, {22, 34, 70}));
    painter.drawEllipse(QPointF(700, 735), 420, 55);
    painter.end();
    return image;
}

QImage standInPicture(QSize size, const QString& title)
{
    QImage image(size, QImage::Format_RGB32);
    image.fill(QColor(40, 70, 120));
    QPainter painter(&image);
    QFont font = painter.font();
    font.setPixelSize(std::max(size.height() / 14, 6));
    painter.setFont(font);
    painter.setPen(Qt::white);
    painter.drawText(image.rect(), Qt::AlignCenter, title + u'\n' + Tr::tr("The real one is in the flash."));
    painter.end();
    return image;
}

} // namespace mb
