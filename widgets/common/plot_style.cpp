#include "widgets/common/plot_style.h"

#include "widgets/common/theme.h"

#include <qcustomplot.h>

namespace mb {
namespace {

class PlotPaletteWatcher : public QObject {
public:
    explicit PlotPaletteWatcher(QCustomPlot* plot) : QObject(plot), m_plot(plot)
    {
        plot->installEventFilter(this);
        apply();
    }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() == QEvent::PaletteChange) {
            apply();
            m_plot->replot(QCustomPlot::rpQueuedReplot);
        }
        return false;
    }

private:
    void apply()
    {
        const QPalette palette = QApplication::palette();
        m_plot->setBackground(palette.base());
        for (const QCPAxisRect* rect : m_plot->axisRects()) {
            for (QCPAxis* axis : rect->axes()) {
                axis->setBasePen(mutedTextColor());
                axis->setTickPen(mutedTextColor());
                axis->setSubTickPen(gridColor());
                axis->setTickLabelColor(palette.color(QPalette::Text));
                axis->setLabelColor(palette.color(QPalette::Text));
                axis->grid()->setPen(gridColor());
                axis->grid()->setZeroLinePen(Qt::NoPen);
            }
        }
        m_plot->legend->setBrush(palette.base());
        m_plot->legend->setBorderPen(gridColor());
        m_plot->legend->setTextColor(palette.color(QPalette::Text));
    }

    QCustomPlot* m_plot;
};

} // namespace

void followPalette(QCustomPlot* plot)
{
    plot->setLocale(QLocale::c());
    new PlotPaletteWatcher(plot);
}

} // namespace mb
