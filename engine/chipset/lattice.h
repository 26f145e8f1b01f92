#pragma once

#include "engine/core/names.h"

#include <QPoint>
#include <QPointF>
#include <QSize>
#include <QSizeF>

namespace mb {

enum class MirrorLayout { Orthogonal, Diamond };

/// Where the odd rows of a diamond array sit, half a pitch away from the even ones. The datasheet gives
/// this only in a drawing and flipping the image reverses it, so it is the user's setting.
enum class RowOffset { TowardsFirstColumn, TowardsLastColumn };

inline constexpr Names<MirrorLayout, 2> mirrorLayoutNames{
    {{MirrorLayout::Orthogonal, "orthogonal"}, {MirrorLayout::Diamond, "diamond"}}};
inline constexpr Names<RowOffset, 2> rowOffsetNames{
    {{RowOffset::TowardsFirstColumn, "left"}, {RowOffset::TowardsLastColumn, "right"}}};

/// Where each mirror lies, in µm from the top left corner of the active array. A mirror is a QPoint of
/// column and row; numbers outside the array continue the lattice into the border.
struct Lattice {
    MirrorLayout layout = MirrorLayout::Orthogonal;
    int columns = 0;
    int rows = 0;
    double columnPitchUm = 0; ///< between neighbours in a row
    RowOffset rowOffset = RowOffset::TowardsFirstColumn;

    [[nodiscard]] bool isDiamond() const { return layout == MirrorLayout::Diamond; }
    [[nodiscard]] QSize mirrors() const { return {columns, rows}; }
    [[nodiscard]] double rowPitchUm() const { return isDiamond() ? columnPitchUm / 2 : columnPitchUm; }
    [[nodiscard]] QSizeF sizeUm() const;
    [[nodiscard]] QPointF centreUm(QPoint mirror) const;
    /// The mirror whose cell, gap included, holds the point.
    [[nodiscard]] QPoint mirrorAt(QPointF pointUm) const;
    [[nodiscard]] bool contains(QPoint mirror) const;

    bool operator==(const Lattice&) const = default;
};

} // namespace mb
