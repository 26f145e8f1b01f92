#include "widgets/preview/duty_legend.h"

#include "engine/core/text.h"
#include "engine/render/duty_colors.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QPainter>

namespace mb {

DutyLegend::DutyLegend()
{
    describe(this, "previewDutyLegend", tr("Legend of the duty map"),
             tr("The share of time that a mirror is landed on. Both ends wear its hinge alike; 50 % is the "
                "gentlest."));
    setFixedHeight(fontMetrics().height() + 10);
}

void DutyLegend::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const QRect bar(0, 0, width(), 9);
    for (int x = 0; x < width(); ++x)
        painter.fillRect(x, 0, 1, bar.height(), QColor(dutyColor(x / (width() - 1.0))));
    painter.setPen(gridColor());
    painter.drawRect(bar.adjusted(0, 0, -1, -1));

    painter.setPen(mutedTextColor());
    const QRect labels = rect().adjusted(0, bar.height(), 0, 0);
    painter.drawText(labels, Qt::AlignLeft, tr("Always off"));
    painter.drawText(labels, Qt::AlignRight, tr("Always on"));
    for (const int percent : {25, 50, 75})
        painter.drawText(labels.translated(width() * (percent - 50) / 100, 0), Qt::AlignHCenter,
                         fill("%1 %", percent));
}

} // namespace mb
