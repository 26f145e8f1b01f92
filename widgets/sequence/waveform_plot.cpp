#include "widgets/sequence/waveform_plot.h"

#include "engine/core/text.h"
#include <QApplication>
#include <QKeyEvent>

namespace mb {
namespace {

constexpr double grabDistancePx = 5;

QString describePulse(const Waveform& trace, const Pulse& pulse)
{
    const bool isWire = trace.kind == WaveformKind::Wire;
    const QString name = !pulse.value ? (isWire ? Tr::tr("Low") : Tr::tr("Gap"))
                         : isWire     ? Tr::tr("High")
                                      : intervalName(trace, *pulse.value);
    QString text = fill("%1: %2", name, formatDuration(pulse.width()));
    if (pulse.period == pulse.width()) {
        text += fill(" (%1)", formatFrequency(1e9 / inNs(pulse.width())));
    } else if (pulse.period) {
        text += " · " + fill(Tr::tr("Period %1 (%2) · %3 %"), formatDuration(*pulse.period),
                             formatFrequency(1e9 / inNs(*pulse.period)),
                             toText(100 * inNs(pulse.width()) / inNs(*pulse.period), 1));
    }
    return text;
}

QStringList marksNear(const Waveforms& waveforms, const QString& trace, const DiagramGeometry& geometry,
                      double x)
{
    constexpr int mostTexts = 3;
    constexpr double reachPx = 8;
    QStringList texts;
    auto mark =
        std::ranges::lower_bound(waveforms.marks, geometry.timeAt(x - reachPx), {}, &WaveformMark::time);
    for (;
         mark != waveforms.marks.end() && geometry.xOf(mark->time) <= x + reachPx && texts.size() < mostTexts;
         ++mark) {
        if (mark->trace == trace && !texts.contains(mark->text))
            texts << mark->text;
    }
    return texts;
}

} // namespace

WaveformPlot::WaveformPlot(QWidget* parent) : QWidget(parent)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(300, 140);
    m_glide.setStartValue(0.0);
    m_glide.setEndValue(1.0);
    m_glide.setDuration(140);
    m_glide.setEasingCurve(QEasingCurve::OutCubic);
    connect(&m_glide, &QVariantAnimation::valueChanged, this, [this](const QVariant& part) {
        if (!isGliding())
            return;
        m_window = m_glideStart.towards(m_glideEnd, part.toDouble());
        update();
    });
}

void WaveformPlot::setWaveforms(Waveforms waveforms)
{
    const bool showedAll = timeWindow().spanNs >= inNs(m_waveforms.duration);
    m_waveforms = std::move(waveforms);
    // The scale must hold still under a dragged edge.
    if (!isDraggingEdge())
        jumpTo(showedAll ? TimeWindow{0, inNs(m_waveforms.duration)} : timeWindow());
    update();
}

void WaveformPlot::startAfresh()
{
    m_grip.reset();
    m_cursors = {};
    setWaveforms({});
}

void WaveformPlot::setSelectedEntries(std::vector<int> entries)
{
    m_selectedEntries = std::move(entries);
    update();
}

TimeWindow WaveformPlot::timeWindow() const
{
    return isGliding() ? m_glideEnd : m_window;
}

void WaveformPlot::jumpTo(const TimeWindow& window)
{
    m_window = window.confinedTo(m_waveforms.duration);
    m_glide.stop();
    update();
}

void WaveformPlot::glideTo(const TimeWindow& window)
{
    m_glideEnd = window.confinedTo(m_waveforms.duration);
    m_glide.stop();
    m_glideStart = m_window;
    m_glide.start();
}

void WaveformPlot::zoomBy(double factor, double anchorNs)
{
    glideTo(m_window.withSpan(timeWindow().spanNs / factor, anchorNs));
}

void WaveformPlot::zoomToFit()
{
    glideTo({0, inNs(m_waveforms.duration)});
}

void WaveformPlot::reveal(Nanoseconds time)
{
    if (const TimeWindow window = timeWindow(); inNs(time) < window.startNs || inNs(time) > window.endNs())
        glideTo(window.centredOn(inNs(time)));
}

void WaveformPlot::goToNextMark()
{
    const std::vector<WaveformMark>& marks = m_waveforms.marks;
    if (marks.empty())
        return;
    const auto later = std::ranges::upper_bound(marks, m_cursors[0], {}, &WaveformMark::time);
    const WaveformMark& mark = later == marks.end() ? marks.front() : *later;
    moveCursor(0, mark.time);
    constexpr double showingsInView = 12;
    const double close =
        inNs(m_waveforms.duration) * showingsInView / std::max<double>(std::ssize(m_waveforms.showings), 1);
    glideTo(TimeWindow{0, std::min(timeWindow().spanNs, close)}.centredOn(inNs(mark.time)));
}

void WaveformPlot::moveCursor(int cursor, Nanoseconds time)
{
    m_cursors.at(cursor) = std::clamp(time, {}, m_waveforms.duration);
    update();
    emit cursorMoved(cursor, m_cursors.at(cursor));
}

void WaveformPlot::stepCursor(int cursor, bool forward)
{
    std::vector<Nanoseconds> edges;
    for (const Waveform& trace : m_waveforms.traces) {
        if (const auto edge = (forward ? edgeAfter : edgeBefore)(trace, m_cursors.at(cursor)))
            edges.push_back(*edge);
    }
    if (edges.empty())
        return;
    moveCursor(cursor, forward ? std::ranges::min(edges) : std::ranges::max(edges));
    reveal(m_cursors.at(cursor));
}

QPoint WaveformPlot::positionOf(const QString& trace, Nanoseconds time) const
{
    const auto lane =
        std::ranges::find(m_waveforms.traces, trace, &Waveform::name) - m_waveforms.traces.begin();
    return QPointF(diagram().xOf(time), diagram().lane(static_cast<int>(lane)).center().y()).toPoint();
}

std::optional<int> WaveformPlot::laneAt(QPointF position) const
{
    return m_waveforms.traces.empty() ? std::nullopt : diagram().laneAt(position);
}

Nanoseconds WaveformPlot::snappedTimeAt(QPointF position) const
{
    const Nanoseconds time = diagram().timeAt(position.x());
    const Nanoseconds reach(qRound64(grabDistancePx * diagram().nsPerPixel()));
    // The lane under the pointer comes first, and then the upper ones, so that a pattern's edge is preferred
    // to a delayed copy of it.
    if (const auto lane = laneAt(position)) {
        if (const auto edge = nearestEdge(m_waveforms.traces[*lane], time, reach))
            return *edge;
    }
    for (const Waveform& trace : m_waveforms.traces) {
        if (const auto edge = nearestEdge(trace, time, reach))
            return *edge;
    }
    return time;
}

std::optional<Pulse> WaveformPlot::measuredPulse() const
{
    if (isDraggingEdge()) {
        // Earlier intervals may have grown with the dragged one, so it is found by its entry.
        const std::vector<Interval>& intervals = m_waveforms.traces.at(m_grip->index).intervals;
        const auto dragged = std::ranges::find(intervals, m_grip->interval.value, &Interval::value);
        return dragged == intervals.end()
                   ? std::nullopt
                   : std::optional(Pulse{dragged->start, dragged->end, dragged->value});
    }
    const auto lane = m_pointer ? laneAt(*m_pointer) : std::nullopt;
    return lane ? pulseAt(m_waveforms.traces[*lane], diagram().timeAt(m_pointer->x()), m_waveforms.duration)
                : std::nullopt;
}

QString WaveformPlot::reading() const
{
    const auto lane = isDraggingEdge() ? m_grip->index : m_pointer ? laneAt(*m_pointer) : std::nullopt;
    if (!lane)
        return {};
    const Waveform& trace = m_waveforms.traces.at(*lane);
    QStringList lines;
    if (const auto pulse = measuredPulse())
        lines << describePulse(trace, *pulse);
    if (!isDraggingEdge())
        lines << marksNear(m_waveforms, trace.name, diagram(), m_pointer->x());
    return lines.join(u'\n');
}

void WaveformPlot::paintEvent(QPaintEvent* /*event*/)
{
    const DiagramGeometry geometry = diagram();
    WaveformPainter painter(this, m_waveforms, geometry);
    painter.drawFrame();
    painter.drawSelection(m_selectedEntries);
    painter.drawTraces();
    painter.drawCursor(m_cursors[1], "B", Qt::DashLine);
    painter.drawCursor(m_cursors[0], "A", Qt::SolidLine);
    painter.drawMarks();
    const QString text = reading();
    if (text.isEmpty())
        return;
    const int lane = isDraggingEdge() ? m_grip->index : *laneAt(*m_pointer);
    if (const auto pulse = measuredPulse(); pulse && !isDraggingEdge())
        painter.drawSpanArrow(lane, pulse->start, pulse->end);
    painter.drawReading(text, lane, m_pointer.value_or(QPointF()).x());
}

bool WaveformPlot::event(QEvent* event)
{
    if (event->type() == QEvent::Leave) {
        m_pointer.reset();
        update();
    } else if (event->type() == QEvent::Hide && isDraggingEdge()) {
        endEdgeDrag(true);
    } else if (event->type() == QEvent::NativeGesture) {
        const auto* pinch = static_cast<QNativeGestureEvent*>(event);
        if (pinch->gestureType() == Qt::ZoomNativeGesture && !m_grip) {
            jumpTo(m_window.withSpan(m_window.spanNs / (1 + pinch->value()),
                                     inNs(diagram().timeAt(pinch->position().x()))));
            return true;
        }
    }
    return QWidget::event(event);
}

void WaveformPlot::wheelEvent(QWheelEvent* event)
{
    if (m_grip)
        return;
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    if (event->modifiers().testFlag(Qt::ShiftModifier) || std::abs(notches.x()) > std::abs(notches.y()))
        glideTo(timeWindow().shiftedBy(-(notches.x() + notches.y()) * timeWindow().spanNs / 8));
    else
        zoomBy(std::pow(1.6, notches.y()),
               inNs(diagram().timeAt(std::max(event->position().x(), diagram().lanes().left()))));
}

WaveformPlot::Grip WaveformPlot::gripAt(QPointF position, Qt::KeyboardModifiers modifiers) const
{
    const DiagramGeometry geometry = diagram();
    Grip grip{.pressedAt = position, .window = m_window};
    const auto holding = [&grip](Grip::Kind kind, int index) {
        grip.kind = kind;
        grip.index = index;
        return grip;
    };
    if (position.y() >= geometry.overview().top())
        return holding(Grip::Kind::Overview, 0);
    if (modifiers.testFlag(Qt::ShiftModifier))
        return holding(Grip::Kind::Cursor, 1);
    if (const auto lane = laneAt(position);
        lane && m_editableTraces.contains(m_waveforms.traces[*lane].name)) {
        const std::vector<Interval>& intervals = m_waveforms.traces[*lane].intervals;
        const auto ending = std::ranges::lower_bound(
            intervals, geometry.timeAt(position.x() - grabDistancePx), {}, &Interval::end);
        // Among narrow intervals every place is near an edge, and a drag is meant to pan.
        if (ending != intervals.end() && ending->end < m_waveforms.duration &&
            geometry.xOf(ending->end) <= position.x() + grabDistancePx &&
            inNs(ending->end - ending->start) >= 2 * grabDistancePx * geometry.nsPerPixel()) {
            grip.interval = *ending;
            return holding(Grip::Kind::Edge, *lane);
        }
    }
    for (const int cursor : {0, 1}) {
        if (std::abs(geometry.xOf(m_cursors.at(cursor)) - position.x()) <= grabDistancePx)
            return holding(Grip::Kind::Cursor, cursor);
    }
    return grip;
}

void WaveformPlot::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    m_glide.stop();
    m_grip = gripAt(event->position(), event->modifiers());
    if (m_grip->kind == Grip::Kind::Overview)
        dragTo(event->position());
}

void WaveformPlot::mouseMoveEvent(QMouseEvent* event)
{
    m_pointer = event->position();
    if (m_grip && (m_grip->hasMoved || std::abs(m_pointer->x() - m_grip->pressedAt.x()) >=
                                           QApplication::startDragDistance() / 2.0))
        dragTo(event->position());
    const Grip::Kind kind = (m_grip ? *m_grip : gripAt(event->position(), {})).kind;
    setCursor(kind == Grip::Kind::Edge     ? Qt::SizeHorCursor
              : kind == Grip::Kind::Cursor ? Qt::SplitHCursor
                                           : Qt::ArrowCursor);
    update();
}

void WaveformPlot::dragTo(QPointF position)
{
    m_grip->hasMoved = true;
    const Grip grip = *m_grip;
    const DiagramGeometry geometry = diagram();
    const double movedNs = (position.x() - grip.pressedAt.x()) * geometry.nsPerPixel();
    switch (grip.kind) {
    case Grip::Kind::View:
        return jumpTo(grip.window.shiftedBy(-movedNs));
    case Grip::Kind::Overview:
        return jumpTo(
            m_window.centredOn(inNs(m_waveforms.duration) * (position.x() - geometry.overview().left()) /
                               geometry.overview().width()));
    case Grip::Kind::Cursor:
        return moveCursor(grip.index, snappedTimeAt(position));
    case Grip::Kind::Edge:
        break;
    }
    // Round numbers, as fine as the pointer can tell apart.
    const Nanoseconds step = roundTimeStep(std::max(geometry.nsPerPixel(), 1000.0));
    const double lengthNs = std::max(inNs(grip.interval.end - grip.interval.start) + movedNs, 0.0);
    emit edgeDragged(QString(m_waveforms.traces.at(grip.index).name), grip.interval.value,
                     std::chrono::round<Microseconds>(step * qRound64(lengthNs / inNs(step))));
}

void WaveformPlot::endEdgeDrag(bool isKept)
{
    m_grip.reset();
    emit edgeDragEnded(isKept);
    glideTo(m_window);
}

void WaveformPlot::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton || !m_grip)
        return;
    if (isDraggingEdge())
        endEdgeDrag(true);
    else if (!std::exchange(m_grip, std::nullopt)->hasMoved)
        click(event->position(), event->modifiers());
}

void WaveformPlot::click(QPointF position, Qt::KeyboardModifiers modifiers)
{
    if (position.x() < diagram().lanes().left() - grabDistancePx)
        return;
    const bool setsSecond = modifiers.testFlag(Qt::ShiftModifier);
    if (const auto lane = laneAt(position);
        lane && !setsSecond && m_editableTraces.contains(m_waveforms.traces[*lane].name)) {
        if (const auto entry = m_waveforms.traces[*lane].valueAt(diagram().timeAt(position.x())))
            emit entryClicked(*entry, modifiers.testFlag(Qt::ControlModifier));
    }
    moveCursor(setsSecond ? 1 : 0, snappedTimeAt(position));
}

void WaveformPlot::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (const auto lane = laneAt(event->position()))
        emit traceDoubleClicked(QString(m_waveforms.traces[*lane].name),
                                diagram().timeAt(event->position().x()));
}

void WaveformPlot::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    if (isDraggingEdge()) {
        if (key == Qt::Key_Escape)
            endEdgeDrag(false);
        return;
    }
    const TimeWindow window = timeWindow();
    const double cursorNs = inNs(m_cursors[0]);
    const double anchorNs = cursorNs >= window.startNs && cursorNs <= window.endNs()
                                ? cursorNs
                                : window.startNs + window.spanNs / 2;
    const bool isArrow = key == Qt::Key_Left || key == Qt::Key_Right;
    if (isArrow && event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier))
        stepCursor(event->modifiers().testFlag(Qt::ShiftModifier) ? 1 : 0, key == Qt::Key_Right);
    else if (isArrow)
        glideTo(window.shiftedBy(window.spanNs / (key == Qt::Key_Right ? 6 : -6)));
    else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)
        zoomBy(key == Qt::Key_Minus ? 0.5 : 2, anchorNs);
    else if (key == Qt::Key_Home)
        zoomToFit();
    else if (key == Qt::Key_N)
        goToNextMark();
    else
        QWidget::keyPressEvent(event);
}

} // namespace mb
