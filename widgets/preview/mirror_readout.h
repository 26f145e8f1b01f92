#pragma once

#include <QWidget>

class QLabel;
class QStackedLayout;

namespace mb {

class MirrorView;

/// Column, row, value, state and duty of the view's current mirror; without one, how to use the view.
class MirrorReadout : public QWidget {
    Q_OBJECT

public:
    MirrorReadout();

    /// `hasValues` is false where the colours in view are not what the mirrors show. `dutyMap` is
    /// Grayscale16, or null.
    void read(const MirrorView& view, bool hasValues, const QImage& dutyMap);

private:
    QStackedLayout* m_pages;
    QLabel* m_column;
    QLabel* m_row;
    QLabel* m_value;
    QLabel* m_state;
    QLabel* m_duty;
};

} // namespace mb
