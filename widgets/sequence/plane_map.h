#pragma once

#include "widgets/document/workbench.h"

#include <QWidget>

namespace mb {

/// A row for each picture, showing which pattern sits in which of its 24 planes.
class PlaneMap : public QWidget {
    Q_OBJECT
public:
    explicit PlaneMap(Workbench& workbench);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    /// Planes that one or more entries show.
    struct Block {
        int row = 0;
        int firstPlane = 0;
        int bitDepth = 1;
        std::vector<int> entries;
    };

    void followCompilation();
    [[nodiscard]] QRectF planesRect(int row, int first, int count) const;
    [[nodiscard]] const Block* blockAt(QPoint position) const;
    [[nodiscard]] QString nameOf(const Block& block) const;
    void paintBlock(QPainter& painter, const Block& block) const;

    Workbench& m_workbench;
    std::vector<int> m_pictures; ///< the flash index of each row
    std::vector<Block> m_blocks;
    int m_rowHeight = 0;
};

} // namespace mb
