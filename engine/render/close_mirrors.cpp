#include "engine/pattern/bit_planes.h"
#include "engine/render/line_kernels.h"
#include "engine/render/render_pass.h"

#include <QtMath>

#include <algorithm>
#include <climits>
#include <cmath>
#include <numbers>

// A line of pixels meets only the two rows of mirrors whose centres it runs between. Each row is spread to
// the width of the frame once; a line then blends the two by each pixel's distance from their common edge.

namespace mb {
namespace {

// These are chosen to be seen, not to scale: the datasheets give no gap or post size.
constexpr double gapOfPitch = 0.06;
constexpr double postOfPitch = 0.055;

double fadeIn(double value, double from, double to)
{
    return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

std::int16_t toSteps(double steps)
{
    return static_cast<std::int16_t>(qRound(std::clamp<double>(steps, -SHRT_MAX, SHRT_MAX)));
}

/// Sizes in pixels. Gaps, shading and posts fade in as mirrors grow, before they could cause moire.
struct MirrorLook {
    explicit MirrorLook(const RenderPass& pass)
        : pitch(pass.lattice.columnPitchUm * pass.viewport.pixelsPerUm),
          rowPitch(pass.lattice.rowPitchUm() * pass.viewport.pixelsPerUm),
          // Distances are summed along x and y, and across a diagonal edge that sum grows faster.
          stepsPerPixel(kernels::edgeSteps / (pass.lattice.isDiamond() ? std::numbers::sqrt2 : 1.0))
    {
        if (pass.style.finish != MirrorFinish::Flat)
            halfGap = fadeIn(pitch, 6, 14) * gapOfPitch * pitch / 2;
        if (pass.style.finish == MirrorFinish::Tilted) {
            tilt = fadeIn(pitch, 6, 18);
            post = fadeIn(pitch, 20, 44);
        }
    }

    double pitch;
    double rowPitch;
    double stepsPerPixel;
    double halfGap = 0;
    double tilt = 0;
    double post = 0;
};

/// A pixel that two square mirrors of one row share.
struct Seam {
    int pixel;
    int neighbour;
    int share; ///< the neighbour's, of 256
};

/// What each column of pixels meets in the even rows, or in the odd ones.
struct RowLayout {
    RowLayout(const RenderPass& pass, const MirrorLook& look, int row);

    int firstColumn = 0;
    std::vector<int> mirrors; ///< counted from `firstColumn`
    std::vector<Seam> seams;
    std::vector<std::int16_t> fromCentre;
    std::vector<std::int16_t> edgeSlope;
    std::vector<std::uint16_t> onShade;
    std::vector<std::uint16_t> offShade;
};

RowLayout::RowLayout(const RenderPass& pass, const MirrorLook& look, int row)
    : mirrors(pass.area.width()), fromCentre(2 * (mirrors.size() + kernels::padding)),
      edgeSlope(fromCentre.size()), onShade(fromCentre.size()), offShade(fromCentre.size())
{
    const double firstEdge = pass.viewport.toPixels(pass.lattice.centreUm({0, row})).x() - look.pitch / 2;
    firstColumn = qFloor((pass.area.left() - firstEdge) / look.pitch) - 1;
    const double start = (pass.area.left() + 0.5 - firstEdge) / look.pitch - firstColumn;
    for (int x = 0; x < pass.area.width(); ++x) {
        const double position = start + x / look.pitch;
        mirrors[x] = static_cast<int>(position);
        const double across = position - mirrors[x];
        const double offCentre = std::abs(across - 0.5) * look.pitch;
        double covered = 1;
        if (!pass.lattice.isDiamond()) {
            const double inside = look.pitch / 2 - offCentre;
            const double other = std::max(0.5 - inside - look.halfGap, 0.0);
            covered = std::clamp(0.5 + inside - look.halfGap, 0.0, 1.0) + other;
            if (other > 0)
                seams.push_back({x, mirrors[x] + (across < 0.5 ? -1 : 1), qRound(256 * other / covered)});
        }
        // A mirror that is on leans to the left and one that is off to the right; the raised side is lighter.
        std::fill_n(&onShade[2 * x], 2,
                    qRound(256 * covered * (1 - look.tilt * 0.42 * (1 - across) * (1 - across))));
        std::fill_n(&offShade[2 * x], 2, qRound(covered * look.tilt * (58 - 50 * across)));
        std::fill_n(&fromCentre[2 * x], 2, toSteps(offCentre * look.stepsPerPixel));
    }
    if (pass.lattice.isDiamond())
        edgeSlope = fromCentre;
}

QRgb mixed(QRgb own, QRgb other, int share)
{
    constexpr QRgb alternate = 0x00FF00FF;
    const auto mix = [&](int shift) {
        return ((own >> shift & alternate) * (256 - share) + (other >> shift & alternate) * share) >> 8 &
               alternate;
    };
    return mix(0) | mix(8) << 8;
}

/// Spreads rows of mirrors to the width of the frame. The alpha of a colour says how far the mirror is off.
class RowSpreader {
public:
    RowSpreader(const RenderPass& pass, const MirrorLook& look)
        : m_pass(pass), m_layouts{RowLayout(pass, look, 0), RowLayout(pass, look, 1)}
    {
        const MirrorContent& content = pass.content;
        const int highest = content.planes ? highestValue(content.planes->bitDepth) : -1;
        for (int value = 0; value <= highest; ++value) {
            const int level = (content.inverted ? highest - value : value) * 256 / highest;
            m_palette.at(value) = mixed(0xFF000000, content.color & RGB_MASK, level);
        }
    }

    [[nodiscard]] const RowLayout& layoutOf(int row) const { return m_layouts[row & 1]; }

    void spread(int row, std::vector<QRgb>& mirrors, QRgb* pixels) const
    {
        const RowLayout& layout = layoutOf(row);
        mirrors.assign(layout.mirrors.back() + 2, 0);
        colorMirrors(row, layout.firstColumn, mirrors);
        const QRgb* colors = mirrors.data();
        std::transform(layout.mirrors.begin(), layout.mirrors.end(), pixels,
                       [colors](int mirror) { return colors[mirror]; });
        for (const Seam& seam : layout.seams)
            pixels[seam.pixel] = mixed(pixels[seam.pixel], colors[seam.neighbour], seam.share);
        kernels::shadeMirrors(pixels, layout.onShade.data(), layout.offShade.data(), m_pass.area.width());
    }

private:
    [[nodiscard]] QRgb colorOf(QRgb pixel) const
    {
        const MirrorContent& content = m_pass.content;
        if (content.planes)
            return m_palette[planeBits(pixel) >> content.planes->first &
                             highestValue(content.planes->bitDepth)];
        pixel = (content.inverted ? ~pixel : pixel) & RGB_MASK;
        return pixel | static_cast<QRgb>(255 - std::max({qRed(pixel), qGreen(pixel), qBlue(pixel)})) << 24;
    }

    void colorMirrors(int row, int firstColumn, std::vector<QRgb>& colors) const
    {
        const Lattice& lattice = m_pass.lattice;
        const int border = m_pass.style.borderMirrors;
        if (row < -border || row >= lattice.rows + border)
            return;
        const auto indexOf = [&](int column) {
            return std::clamp(column - firstColumn, 0, static_cast<int>(colors.size()));
        };
        std::fill(colors.begin() + indexOf(-border), colors.begin() + indexOf(lattice.columns + border),
                  m_pass.style.borderColor);
        if (row < 0 || row >= lattice.rows)
            return;
        const QRgb* pixels = m_pass.pictureRow(row);
        const bool flipped = m_pass.content.flippedLeftRight;
        for (int index = indexOf(0), end = indexOf(lattice.columns); index < end; ++index) {
            const int column = flipped ? lattice.columns - 1 - firstColumn - index : firstColumn + index;
            colors[index] = colorOf(pixels != nullptr ? pixels[column] : 0);
        }
    }

    const RenderPass& m_pass;
    std::array<RowLayout, 2> m_layouts;
    std::array<QRgb, 256> m_palette{};
};

void paintCloseBand(const RenderPass& pass, const MirrorLook& look, const RowSpreader& spreader,
                    int firstLine, int endLine)
{
    const int width = pass.area.width();
    const double firstCentre = pass.viewport.toPixels(pass.lattice.centreUm({0, 0})).y();
    const auto steps = [&](double pixels) { return toSteps(pixels * look.stepsPerPixel); };

    std::vector<QRgb> mirrors;
    std::vector<QRgb> pixels(width + kernels::padding);
    std::array spreadRows{pixels, pixels};
    std::array heldRows{INT_MIN, INT_MIN};
    const auto blended = [&](int row, double distance) {
        QRgb* colors = spreadRows[row & 1].data();
        if (std::exchange(heldRows[row & 1], row) != row)
            spreader.spread(row, mirrors, colors);
        return kernels::BlendedRow{colors, spreader.layoutOf(row).fromCentre.data(),
                                   steps(distance - postOfPitch * look.pitch + 1)};
    };
    for (int y = firstLine; y < endLine; ++y) {
        const int row = qFloor((y + 0.5 - firstCentre) / look.rowPitch);
        const double below = y + 0.5 - firstCentre - row * look.rowPitch;
        kernels::blendRows({.upper = blended(row, below),
                            .lower = blended(row + 1, look.rowPitch - below),
                            .edgeSlope = spreader.layoutOf(row).edgeSlope.data(),
                            .pastEdge = steps(below - look.pitch / 2),
                            .halfGap = steps(look.halfGap),
                            .postWeight = toSteps(kernels::edgeSteps * (1 - 0.45 * look.post))},
                           width, pixels.data());
        std::copy_n(pixels.data(), width, pass.line(y));
    }
}

} // namespace

void paintCloseMirrors(const RenderPass& pass)
{
    const MirrorLook look(pass);
    const RowSpreader spreader(pass, look);
    pass.forEachBand(
        [&](int firstLine, int endLine) { paintCloseBand(pass, look, spreader, firstLine, endLine); });
}

} // namespace mb
