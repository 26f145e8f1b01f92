#pragma once

#include <QWidget>

namespace mb {

/// The colours of the duty heat map, from always off to always on.
class DutyLegend : public QWidget {
    Q_OBJECT

public:
    DutyLegend();

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace mb
