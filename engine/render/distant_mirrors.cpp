#include "engine/render/axis_filter.h"
#include "engine/render/line_kernels.h"
#include "engine/render/render_pass.h"

#include <algorithm>

// From afar a diamond is as good as a brick of its area, one pitch wide and one row high. That makes the
// filter separable: first down the rows, then along a line of cells, each half a brick wide.

namespace mb {
namespace {

using kernels::PixelGroup;
using Levels = std::vector<std::uint16_t>;

AxisFilter filterDown(const RenderPass& pass)
{
    const double pixelsPerRow = pass.lattice.rowPitchUm() * pass.viewport.pixelsPerUm;
    const double top = pass.viewport.toUm(pass.area.topLeft()).y() / pass.lattice.rowPitchUm();
    return AxisFilter({.pixels = pass.area.height(),
                       .cells = pass.lattice.rows,
                       .start = pass.lattice.isDiamond() ? top - 0.5 : top,
                       .cellsPerPixel = 1 / pixelsPerRow,
                       .pixelsPerMirror = pixelsPerRow});
}

/// The filter along a line, laid out for the vector code, and the columns that it reads.
struct AcrossFilter {
    explicit AcrossFilter(const RenderPass& pass);

    int taps = 0;
    int firstColumn = 0;
    int columns = 0;
    std::vector<PixelGroup> groups;
    Levels weights;
};

AcrossFilter::AcrossFilter(const RenderPass& pass)
{
    const Lattice& lattice = pass.lattice;
    const int cellsPerMirror = lattice.isDiamond() ? 2 : 1;
    const double cellUm = lattice.columnPitchUm / cellsPerMirror;
    const AxisFilter filter({.pixels = pass.area.width(),
                             .cells = lattice.isDiamond() ? 2 * lattice.columns + 1 : lattice.columns,
                             .start = pass.viewport.toUm(pass.area.topLeft()).x() / cellUm,
                             .cellsPerPixel = 1 / (cellUm * pass.viewport.pixelsPerUm),
                             .pixelsPerMirror = lattice.columnPitchUm * pass.viewport.pixelsPerUm});
    taps = filter.taps;
    firstColumn = std::max(filter.firstCells.front() / cellsPerMirror - 1, 0);
    columns = std::min((filter.firstCells.back() + taps) / cellsPerMirror + 1, lattice.columns) - firstColumn;

    const int groupWeights = taps * PixelGroup::mostPixels;
    for (int pixel = 0; pixel < pass.area.width(); ++pixel) {
        const int cell = filter.firstCells[pixel] - firstColumn * cellsPerMirror;
        if (groups.empty() || pixel - groups.back().firstPixel == PixelGroup::mostPixels ||
            cell - groups.back().firstCell >= PixelGroup::reach) {
            groups.push_back({.firstCell = cell, .firstPixel = pixel});
            weights.resize(weights.size() + groupWeights);
        }
        PixelGroup& group = groups.back();
        const int lane = pixel - group.firstPixel;
        std::fill_n(&group.cellOffsets[2 * lane], 2, cell - group.firstCell);
        for (int tap = 0; tap < taps; ++tap) {
            weights[weights.size() - groupWeights + tap * PixelGroup::mostPixels + lane] =
                filter.weights[pixel * taps + tap];
        }
    }
}

/// Filters one pattern, or one colour of a picture, line by line from the top of a band.
class ChannelFilter {
public:
    ChannelFilter(const RenderPass& pass, const AxisFilter& down, const AcrossFilter& across,
                  PlaneRange planes)
        : m_pass(pass), m_down(down), m_across(across), m_planes(planes),
          m_stride(across.columns + kernels::padding), m_rows(down.taps * m_stride),
          m_sums{Levels(m_stride + 1), Levels(m_stride + 1)}, m_cells(2 * m_stride),
          m_levels(pass.area.width() + kernels::padding)
    {
    }

    const std::uint16_t* line(int index)
    {
        sumDown(index);
        std::uint16_t* flush = &m_sums[0][1];
        std::uint16_t* indented = &m_sums[1][1];
        const int columns = m_across.columns;
        if (m_pass.lattice.isDiamond()) {
            // Fills the notches at the ends of the rows.
            indented[-1] = indented[0];
            indented[columns] = 0;
            flush[columns] = flush[columns - 1];
            kernels::interleaveToCells(flush, indented, columns + 1, m_cells.data());
        } else {
            kernels::narrowToCells(flush, columns, m_cells.data());
        }
        kernels::filterCells(m_cells.data(), m_across.groups, m_across.weights.data(), m_across.taps,
                             m_levels.data());
        return m_levels.data();
    }

private:
    std::uint16_t* slotOf(int row) { return &m_rows[row % m_down.taps * m_stride]; }

    void unpack(int row)
    {
        const MirrorContent& content = m_pass.content;
        const int columns = m_across.columns;
        const QRgb* pixels = m_pass.pictureRow(row);
        std::uint16_t* levels = slotOf(row);
        if (pixels == nullptr) {
            std::fill_n(levels, columns, content.inverted ? 0xFFFF : 0);
        } else if (content.flippedLeftRight) {
            pixels += m_pass.lattice.columns - m_across.firstColumn - columns;
            kernels::unpackLevels(pixels, columns, m_planes, content.inverted, levels);
            std::reverse(levels, levels + columns);
        } else {
            kernels::unpackLevels(pixels + m_across.firstColumn, columns, m_planes, content.inverted, levels);
        }
    }

    void sumDown(int index)
    {
        const int first = m_down.firstCells[index];
        for (m_nextRow = std::max(m_nextRow, first); m_nextRow < first + m_down.taps; ++m_nextRow)
            unpack(m_nextRow);
        for (auto& rows : m_weighted)
            rows.clear();
        for (int tap = 0; tap < m_down.taps; ++tap) {
            if (const std::uint16_t weight = m_down.weights[index * m_down.taps + tap]; weight != 0)
                m_weighted[m_pass.isIndented(first + tap) ? 1 : 0].push_back({slotOf(first + tap), weight});
        }
        for (int kind = 0; kind < (m_pass.lattice.isDiamond() ? 2 : 1); ++kind)
            kernels::sumRows(m_weighted[kind], m_across.columns, &m_sums[kind][1]);
    }

    const RenderPass& m_pass;
    const AxisFilter& m_down;
    const AcrossFilter& m_across;
    PlaneRange m_planes;
    int m_stride;
    int m_nextRow = 0;
    Levels m_rows; ///< a ring of the rows beneath the present line
    // Flush rows first, indented ones second.
    std::array<std::vector<kernels::WeightedRow>, 2> m_weighted;
    std::array<Levels, 2> m_sums;
    std::vector<std::uint8_t> m_cells;
    Levels m_levels;
};

} // namespace

void paintDistantMirrors(const RenderPass& pass)
{
    const AxisFilter down = filterDown(pass);
    const AcrossFilter across(pass);
    const std::optional<PlaneRange>& pattern = pass.content.planes;
    const std::vector<PlaneRange> redGreenBlue{{8, 8}, {0, 8}, {16, 8}};
    const int width = pass.area.width();

    pass.forEachBand([&](int firstLine, int endLine) {
        std::vector<ChannelFilter> channels;
        for (const PlaneRange planes : pattern ? std::vector{*pattern} : redGreenBlue)
            channels.emplace_back(pass, down, across, planes);
        std::vector<QRgb> pixels(width + kernels::padding);
        for (int y = firstLine; y < endLine; ++y) {
            std::array<const std::uint16_t*, 3> levels{};
            for (std::size_t channel = 0; channel < levels.size(); ++channel)
                levels[channel] =
                    channel < channels.size() ? channels[channel].line(y - pass.area.top()) : levels[0];
            kernels::colorLevels(levels, pattern ? pass.content.color : RGB_MASK, width, pixels.data());
            std::copy_n(pixels.data(), width, pass.line(y));
        }
    });
}

} // namespace mb
