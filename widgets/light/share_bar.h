#pragma once

#include "engine/light/light_engine.h"

#include <QWidget>

namespace mb {

/// The colour slots of a frame on one bar. Dragging a boundary moves time between its neighbours, so the
/// sum never changes. Space picks a boundary and the arrow keys move it.
class ShareBar : public QWidget {
    Q_OBJECT

public:
    ShareBar();

    /// `total` is what the shares are counted in, 100 percent or 360 degrees; they move in whole steps.
    void setParts(const std::vector<ColorSlot>& parts, double total);
    [[nodiscard]] QPoint boundaryPosition(int boundary) const;

signals:
    void moved(const std::vector<double>& shares);
    void released();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] double shareBefore(int boundary) const;
    void moveBoundary(double share);

    std::vector<ColorSlot> m_parts;
    double m_total = 100;
    int m_boundary = 0;
};

} // namespace mb
