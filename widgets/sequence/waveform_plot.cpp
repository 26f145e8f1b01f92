#include "widgets/sequence/waveform_plot.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/plot_style.h"
#include "widgets/common/theme.h"

#include <qcustomplot.h>

namespace mb {
namespace {

constexpr double grabDistancePx = 5;

double plotTime(Nanoseconds time)
{
    return static_cast<double>(time.count());
}

class DurationTicker : public QCPAxisTicker {
protected:
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override
    {
        return tick == 0 ? "0" : formatDuration(Nanoseconds(qRound64(tick)));
    }
};

QString intervalLabel(const Waveform& trace, int value)
{
    if (trace.kind == WaveformKind::Plane)
        return planeName(value);
    return trace.kind == WaveformKind::Entry ? toText(value + 1) : fill(Tr::tr("Picture %1"), value);
}

QColor traceColor(const Waveform& trace)
{
    if (ledMask(trace.leds) != 0)
        return ledColor(trace.leds);
    if (trace.kind == WaveformKind::Picture)
        return seriesColor(3);
    return trace.name.contains("_OUT") ? seriesColor(1)
                                       : seriesColor(trace.kind == WaveformKind::Wire ? 5 : 0);
}

} // namespace

/// Draws only what is in view, and at most one shape for a pixel, so that thousands of edges stay quick.
class WaveformLanes : public QCPLayerable {
public:
    explicit WaveformLanes(QCustomPlot* plot) : QCPLayerable(plot) {}

    Waveforms waveforms;
    std::array<Nanoseconds, 2> cursors{};

    [[nodiscard]] double xOf(Nanoseconds time) const
    {
        const QRect area = clipRect();
        return std::clamp(mParentPlot->xAxis->coordToPixel(plotTime(time)), area.left() - 20.0,
                          area.right() + 20.0);
    }

protected:
    [[nodiscard]] QRect clipRect() const override { return mParentPlot->axisRect()->rect(); }
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(false); }

    void draw(QCPPainter* painter) override
    {
        painter->setFont(mParentPlot->xAxis->tickLabelFont());
        for (int lane = 0; lane < std::ssize(waveforms.traces); ++lane)
            drawTrace(*painter, waveforms.traces[lane], lane);

        const QRect area = clipRect();
        for (const int cursor : {1, 0}) {
            const double x = xOf(cursors.at(cursor));
            const QColor color = mParentPlot->palette().color(QPalette::Text);
            painter->setPen(QPen(color, 1, cursor == 0 ? Qt::SolidLine : Qt::DashLine));
            painter->drawLine(QLineF(x, area.top(), x, area.bottom()));
            const QRectF flag(x, area.top(), 14, 14);
            painter->fillRect(flag, color);
            painter->setPen(mParentPlot->palette().color(QPalette::Base));
            painter->drawText(flag, Qt::AlignCenter, cursor == 0 ? "A" : "B");
        }
    }

private:
    void drawTrace(QPainter& painter, const Waveform& trace, int lane) const
    {
        const QCPRange view = mParentPlot->xAxis->range();
        const double top = std::round(mParentPlot->yAxis->coordToPixel(lane - 0.3));
        const double bottom = std::round(mParentPlot->yAxis->coordToPixel(lane + 0.3));
        const QColor line = traceColor(trace);
        QColor tint = line;
        tint.setAlphaF(0.25F);

        double drawnTo = xOf({}) - 1;
        const auto first =
            std::ranges::lower_bound(trace.intervals, Nanoseconds(qRound64(view.lower)), {}, &Interval::end);
        for (auto high = first; high != trace.intervals.end() && plotTime(high->start) <= view.upper;
             ++high) {
            const QRectF box(QPointF(std::round(xOf(high->start)), top),
                             QPointF(std::round(xOf(high->end)), bottom));
            if (box.right() <= drawnTo)
                continue;
            painter.fillRect(box, tint);
            painter.setPen(line);
            if (trace.kind == WaveformKind::Wire) {
                painter.drawPolyline(QPolygonF({{std::min(drawnTo, box.left()), bottom},
                                                box.bottomLeft(),
                                                box.topLeft(),
                                                box.topRight(),
                                                box.bottomRight()}));
            } else {
                painter.drawRect(box);
                const QString label = intervalLabel(trace, high->value);
                painter.setPen(mParentPlot->palette().color(QPalette::Text));
                if (painter.fontMetrics().horizontalAdvance(label) + 3 < box.width())
                    painter.drawText(box, Qt::AlignCenter, label);
            }
            drawnTo = box.right();
        }
        painter.setPen(line);
        if (trace.kind == WaveformKind::Wire)
            painter.drawLine(QLineF(drawnTo, bottom, xOf(waveforms.duration), bottom));
    }
};

WaveformPlot::WaveformPlot(QWidget* parent)
    : QWidget(parent), m_plot(new QCustomPlot), m_lanes(new WaveformLanes(m_plot))
{
    setLayout(rowOf({m_plot}));
    layout()->setContentsMargins({});
    followPalette(m_plot);
    m_plot->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    m_plot->axisRect()->setRangeDrag(Qt::Horizontal);
    m_plot->axisRect()->setRangeZoom(Qt::Horizontal);
    m_plot->axisRect()->setMinimumMargins({0, 4, 24, 0});
    m_plot->xAxis->setTicker(QSharedPointer<DurationTicker>::create());
    m_plot->yAxis->setRangeReversed(true);
    m_plot->yAxis->setTickLength(0);
    m_plot->yAxis->grid()->setVisible(false);
    m_plot->installEventFilter(this);
    connect(m_plot->xAxis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this,
            [this](const QCPRange& range) {
                constexpr double narrowestViewNs = 500;
                const QCPRange wide(range.lower, std::max(range.upper, range.lower + narrowestViewNs));
                const QSignalBlocker quiet(m_plot->xAxis);
                m_plot->xAxis->setRange(
                    wide.bounded(0, std::max(plotTime(waveforms().duration), narrowestViewNs)));
            });
}

const Waveforms& WaveformPlot::waveforms() const
{
    return m_lanes->waveforms;
}

void WaveformPlot::setWaveforms(Waveforms waveforms)
{
    const QCPRange view = m_plot->xAxis->range();
    const bool keepsZoom = view.size() < 0.99 * plotTime(m_lanes->waveforms.duration) &&
                           view.upper <= plotTime(waveforms.duration);
    auto names = QSharedPointer<QCPAxisTickerText>::create();
    for (int lane = 0; lane < std::ssize(waveforms.traces); ++lane)
        names->addTick(lane, waveforms.traces[lane].name);
    m_plot->yAxis->setTicker(names);
    m_plot->yAxis->setRange(-0.9, static_cast<double>(waveforms.traces.size()) - 0.4);
    m_lanes->waveforms = std::move(waveforms);
    if (!keepsZoom)
        zoomToFit();
    m_plot->replot();
}

void WaveformPlot::zoomToFit()
{
    m_plot->xAxis->setRange(0, plotTime(waveforms().duration));
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

Nanoseconds WaveformPlot::cursorTime(int cursor) const
{
    return m_lanes->cursors.at(cursor);
}

void WaveformPlot::setCursorTime(int cursor, Nanoseconds time)
{
    m_lanes->cursors.at(cursor) = std::clamp(time, {}, waveforms().duration);
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

QPoint WaveformPlot::positionOf(const QString& trace, Nanoseconds time) const
{
    const auto lane =
        std::ranges::find(waveforms().traces, trace, &Waveform::name) - waveforms().traces.begin();
    return QPointF(m_lanes->xOf(time), m_plot->yAxis->coordToPixel(static_cast<double>(lane))).toPoint();
}

Nanoseconds WaveformPlot::timeAt(double x) const
{
    return std::clamp(Nanoseconds(qRound64(m_plot->xAxis->pixelToCoord(x))), {}, waveforms().duration);
}

Nanoseconds WaveformPlot::snappedTimeAt(double x) const
{
    const Nanoseconds time = timeAt(x);
    Nanoseconds nearest = time;
    Nanoseconds distance(
        qRound64(m_plot->xAxis->pixelToCoord(grabDistancePx) - m_plot->xAxis->pixelToCoord(0)));
    // The first traces win a near tie, so that a pattern's edge is preferred to a delayed copy of it.
    for (const Waveform& trace : waveforms().traces) {
        const Nanoseconds reach = nearest == time ? distance : distance / 2;
        for (auto high = std::ranges::lower_bound(trace.intervals, time - reach, {}, &Interval::end);
             high != trace.intervals.end() && high->start <= time + reach; ++high) {
            for (const Nanoseconds edge : {high->start, high->end}) {
                if (std::chrono::abs(edge - time) < std::min(reach, distance)) {
                    distance = std::chrono::abs(edge - time);
                    nearest = edge;
                }
            }
        }
    }
    return nearest;
}

int WaveformPlot::cursorNear(double x) const
{
    for (const int cursor : {0, 1}) {
        if (std::abs(m_lanes->xOf(cursorTime(cursor)) - x) <= grabDistancePx)
            return cursor;
    }
    return -1;
}

void WaveformPlot::dragCursor(int cursor, double x)
{
    setCursorTime(cursor, snappedTimeAt(x));
    emit cursorMoved(cursor, cursorTime(cursor));
}

bool WaveformPlot::eventFilter(QObject* /*watched*/, QEvent* event)
{
    const auto* mouse = dynamic_cast<const QMouseEvent*>(event);
    if (mouse == nullptr)
        return false;
    const double x = mouse->position().x();
    switch (event->type()) {
    case QEvent::MouseButtonPress:
        m_pressedAt = mouse->pos();
        m_draggedCursor = mouse->modifiers().testFlag(Qt::ShiftModifier) ? 1 : cursorNear(x);
        return m_draggedCursor >= 0;
    case QEvent::MouseMove:
        m_plot->setCursor(m_draggedCursor >= 0 || cursorNear(x) >= 0 ? Qt::SplitHCursor : Qt::ArrowCursor);
        if (m_draggedCursor >= 0)
            dragCursor(m_draggedCursor, x);
        return m_draggedCursor >= 0;
    case QEvent::MouseButtonRelease:
        if (m_draggedCursor >= 0 || (mouse->pos() - m_pressedAt).manhattanLength() < 3)
            dragCursor(std::max(m_draggedCursor, 0), x);
        return std::exchange(m_draggedCursor, -1) >= 0;
    case QEvent::MouseButtonDblClick:
        if (const int lane = qRound(m_plot->yAxis->pixelToCoord(mouse->position().y()));
            lane >= 0 && lane < std::ssize(waveforms().traces))
            emit traceDoubleClicked(QString(waveforms().traces[lane].name), timeAt(x));
        return true;
    default:
        return false;
    }
}

} // namespace mb
