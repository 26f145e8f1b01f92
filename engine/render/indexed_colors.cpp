#include "engine/render/indexed_colors.h"

#include <QHash>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace mb {
namespace {

struct ColorUse {
    QRgb color;
    int pixels;
};

/// Colours that will share one entry of the palette.
struct ColorBox {
    explicit ColorBox(std::span<ColorUse> colors) : uses(colors)
    {
        for (const int shift : {0, 8, 16}) {
            double pixels = 0;
            double sum = 0;
            double squares = 0;
            for (const ColorUse& use : uses) {
                const double level = use.color >> shift & 0xFF;
                pixels += use.pixels;
                sum += level * use.pixels;
                squares += level * level * use.pixels;
            }
            mean |= static_cast<QRgb>(qRound(sum / pixels)) << shift;
            if (const double spread = squares - sum * sum / pixels; uses.size() > 1 && spread > error) {
                error = spread;
                widestShift = shift;
                middle = sum / pixels;
            }
        }
    }

    std::span<ColorUse> uses;
    QRgb mean = 0xFF000000;
    double error = 0; ///< squared, in the channel that varies most
    int widestShift = 0;
    double middle = 0;
};

std::vector<ColorBox> splitIntoColorBoxes(std::span<ColorUse> uses)
{
    std::vector<ColorBox> boxes{ColorBox(uses)};
    while (boxes.size() < 256) {
        ColorBox& worst = *std::ranges::max_element(boxes, {}, &ColorBox::error);
        if (worst.error == 0)
            break;
        const std::span<ColorUse> colors = worst.uses;
        const auto upper = std::partition(colors.begin(), colors.end(), [&](const ColorUse& use) {
            return (use.color >> worst.widestShift & 0xFF) < worst.middle;
        });
        if (upper == colors.begin() || upper == colors.end())
            break;
        worst = ColorBox({colors.begin(), upper});
        boxes.emplace_back(std::span(upper, colors.end()));
    }
    return boxes;
}

/// Calls `visit(x, length, color)` for each run of one colour in the line.
template <typename Visit>
void forEachColorRun(const QImage& image, int y, Visit visit)
{
    const auto* line = reinterpret_cast<const QRgb*>(image.constScanLine(y));
    for (int x = 0, end = 0; x < image.width(); x = end) {
        while (end < image.width() && line[end] == line[x])
            ++end;
        visit(x, end - x, line[x]);
    }
}

} // namespace

QImage toIndexedColors(const QImage& image)
{
    if (image.isNull())
        return {};
    const QImage source = image.convertToFormat(QImage::Format_RGB32);
    QHash<QRgb, int> counts;
    for (int y = 0; y < source.height(); ++y)
        forEachColorRun(source, y, [&](int /*x*/, int length, QRgb color) { counts[color] += length; });
    std::vector<ColorUse> uses;
    uses.reserve(counts.size());
    for (auto count = counts.cbegin(); count != counts.cend(); ++count)
        uses.push_back({count.key(), count.value()});

    QList<QRgb> palette;
    QHash<QRgb, int> indexes = std::move(counts);
    for (const ColorBox& box : splitIntoColorBoxes(uses)) {
        for (const ColorUse& use : box.uses)
            indexes[use.color] = static_cast<int>(palette.size());
        palette << box.mean;
    }

    QImage indexed(source.size(), QImage::Format_Indexed8);
    indexed.setColorTable(palette);
    for (int y = 0; y < source.height(); ++y) {
        uchar* line = indexed.scanLine(y);
        forEachColorRun(source, y, [&](int x, int length, QRgb color) {
            std::fill_n(line + x, length, indexes.value(color));
        });
    }
    return indexed;
}

} // namespace mb
