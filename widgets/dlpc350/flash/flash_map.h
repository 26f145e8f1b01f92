#pragma once

#include "engine/dlpc350/flash/flash_table.h"

#include <QWidget>

namespace mb::dlpc350 {

/// An image to scale: the whole flash as a thin bar, and the used part magnified below it.
class FlashMap : public QWidget {
    Q_OBJECT

public:
    explicit FlashMap(QWidget* parent = nullptr);

    void setRegions(std::vector<FlashRegion> regions);
    /// -1 for none.
    void setCurrentPicture(int index);
    /// Where the region is drawn in the magnified bar.
    [[nodiscard]] QRectF rectOf(const FlashRegion& region) const;

signals:
    void pictureClicked(int index);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] const FlashRegion* regionAt(QPointF point) const;
    void paintOverview(QPainter& painter) const;
    void paintRegion(QPainter& painter, const FlashRegion& region) const;

    std::vector<FlashRegion> m_regions;
    qint64 m_endOffset = 1;
    int m_currentPicture = -1;
};

} // namespace mb::dlpc350
