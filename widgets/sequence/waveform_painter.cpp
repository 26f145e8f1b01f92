#include "widgets/sequence/waveform_painter.h"

#include "engine/core/text.h"
#include "widgets/common/theme.h"
#include "widgets/common/verdict.h"
#include <QWidget>

namespace mb {
namespace {

/// Errors last, so that they lie on top.
constexpr auto markedSeverities = [] {
    using enum Severity;
    return std::array{Warning, Error};
}();

QColor seeThrough(QColor color, float alpha)
{
    color.setAlphaF(alpha);
    return color;
}

QString intervalLabel(const Waveform& trace, int value)
{
    if (trace.kind == WaveformKind::Plane)
        return planeName(value);
    return trace.kind == WaveformKind::Picture ? fill(Tr::tr("Picture %1"), value) : toText(value + 1);
}

QColor traceColor(const Waveform& trace)
{
    if (ledMask(trace.leds) != 0)
        return ledColor(trace.leds);
    if (trace.kind == WaveformKind::Picture || trace.kind == WaveformKind::Frame)
        return seriesColor(3);
    return trace.name.contains("_OUT") ? seriesColor(1)
                                       : seriesColor(trace.kind == WaveformKind::Wire ? 5 : 0);
}

} // namespace

DiagramGeometry::DiagramGeometry(QSize size, const QFontMetrics& metrics, const Waveforms& waveforms,
                                 TimeWindow window)
    : m_window(window), m_laneCount(std::max(static_cast<int>(waveforms.traces.size()), 1))
{
    // The ruler's base time stands above the names.
    int namesWidth = metrics.horizontalAdvance("000.000000 s");
    for (const Waveform& trace : waveforms.traces)
        namesWidth = std::max(namesWidth, metrics.horizontalAdvance(trace.name));
    constexpr double overviewHeight = 12;
    const double left = namesWidth + 12;
    const double width = std::max(size.width() - left - 8, 1.0);
    m_overview = {left, size.height() - overviewHeight - 4, width, overviewHeight};
    const double top = metrics.height() + 6;
    m_lanes = {left, top, width, std::max(m_overview.top() - 4 - top, 1.0)};
}

QRectF DiagramGeometry::lane(int index) const
{
    const double height = m_lanes.height() / m_laneCount;
    return {m_lanes.left(), m_lanes.top() + index * height, m_lanes.width(), height};
}

double DiagramGeometry::xOf(Nanoseconds time) const
{
    constexpr double margin = 20;
    return m_lanes.left() +
           std::clamp((inNs(time) - m_window.startNs) / nsPerPixel(), -margin, m_lanes.width() + margin);
}

Nanoseconds DiagramGeometry::timeAt(double x) const
{
    return Nanoseconds(qRound64(m_window.startNs + (x - m_lanes.left()) * nsPerPixel()));
}

std::optional<int> DiagramGeometry::laneAt(QPointF position) const
{
    if (!m_lanes.contains(position))
        return std::nullopt;
    return std::min(qFloor((position.y() - m_lanes.top()) / lane(0).height()), m_laneCount - 1);
}

WaveformPainter::WaveformPainter(QWidget* widget, const Waveforms& waveforms, const DiagramGeometry& geometry)
    : m_painter(widget), m_palette(widget->palette()), m_area(widget->rect()), m_waveforms(waveforms),
      m_geometry(geometry)
{
}

void WaveformPainter::drawFrame()
{
    m_painter.fillRect(m_area, m_palette.base());
    for (int index = 0; index < std::ssize(m_waveforms.traces); ++index) {
        QRectF row = m_geometry.lane(index);
        row.setLeft(0);
        if (index % 2 == 0)
            m_painter.fillRect(row, m_palette.alternateBase());
        row.setRight(m_geometry.lanes().left() - 6);
        m_painter.setPen(m_palette.color(QPalette::Text));
        m_painter.drawText(row, Qt::AlignRight | Qt::AlignVCenter, m_waveforms.traces[index].name);
    }
    drawRuler();
    drawOverview();
}

void WaveformPainter::drawRuler()
{
    const QRectF lanes = m_geometry.lanes();
    const TimeWindow& window = m_geometry.window();
    const QFontMetrics metrics = m_painter.fontMetrics();
    const Nanoseconds step =
        roundTimeStep(m_geometry.nsPerPixel() * metrics.horizontalAdvance("+0000.00 ms "));
    const Nanoseconds start = m_geometry.timeAt(lanes.left());
    // Far into a long span the times would differ in their last digits only, so they count from a base.
    const Nanoseconds baseStep = roundTimeStep(std::max(window.spanNs, 1000.0));
    const Nanoseconds base =
        window.startNs > 20 * window.spanNs ? start / baseStep * baseStep : Nanoseconds(0);
    m_painter.setPen(m_palette.color(QPalette::Text));
    if (base.count() > 0)
        m_painter.drawText(QRectF(0, 0, lanes.left() - 6, lanes.top()), Qt::AlignRight | Qt::AlignVCenter,
                           formatDuration(base));
    for (Nanoseconds tick = (start + step - Nanoseconds(1)) / step * step; inNs(tick) <= window.endNs();
         tick += step) {
        const double x = std::round(m_geometry.xOf(tick));
        m_painter.setPen(gridColor());
        m_painter.drawLine(QLineF(x, 4, x, lanes.bottom()));
        const QString label =
            (base.count() > 0 ? "+" : "") + (tick == base ? "0" : formatDuration(tick - base));
        m_painter.setPen(mutedTextColor());
        if (x + 4 + metrics.horizontalAdvance(label) <= m_area.right())
            m_painter.drawText(QRectF(x + 4, 0, m_area.width(), lanes.top()), Qt::AlignVCenter, label);
    }
}

void WaveformPainter::drawOverview()
{
    const QRectF strip = m_geometry.overview();
    const double pixelsPerNs = strip.width() / std::max(inNs(m_waveforms.duration), TimeWindow::narrowestNs);
    const TimeWindow& window = m_geometry.window();
    m_painter.fillRect(strip, seeThrough(mutedTextColor(), 0.15F));
    QRectF seen(strip.left() + window.startNs * pixelsPerNs, strip.top(),
                std::max(window.spanNs * pixelsPerNs, 3.0), strip.height());
    m_painter.fillRect(seen.intersected(strip), seeThrough(m_palette.color(QPalette::Highlight), 0.5F));
    for (const Severity severity : markedSeverities) {
        double drawnAt = 0;
        for (const WaveformMark& mark : m_waveforms.marks) {
            const double x = std::floor(strip.left() + inNs(mark.time) * pixelsPerNs);
            if (mark.severity == severity && std::exchange(drawnAt, x) < x && x <= strip.right())
                m_painter.fillRect(QRectF(x, strip.top() + 2, 2, strip.height() - 4),
                                   verdictColor(verdictOf(severity)));
        }
    }
    m_painter.setPen(m_palette.color(QPalette::Text));
    m_painter.drawRect(seen.intersected(strip));
}

void WaveformPainter::drawSelection(const std::vector<int>& entries)
{
    const QRectF lanes = m_geometry.lanes();
    const std::vector<Showing>& showings = m_waveforms.showings;
    double drawnTo = lanes.left();
    auto showing =
        std::ranges::upper_bound(showings, m_geometry.timeAt(lanes.left()), {}, &Showing::periodEnd);
    for (; !entries.empty() && showing != showings.end() && m_geometry.xOf(showing->start) < lanes.right();
         ++showing) {
        const double left = std::max(std::floor(m_geometry.xOf(showing->start)), drawnTo);
        const double right = std::min(std::ceil(m_geometry.xOf(showing->periodEnd)), lanes.right());
        if (right <= left || !std::ranges::binary_search(entries, showing->entry))
            continue;
        m_painter.fillRect(QRectF(left, lanes.top(), right - left, lanes.height()),
                           seeThrough(m_palette.color(QPalette::Highlight), 0.2F));
        drawnTo = right;
    }
}

void WaveformPainter::drawTraces()
{
    m_painter.setClipRect(m_geometry.lanes());
    for (int index = 0; index < std::ssize(m_waveforms.traces); ++index)
        drawTrace(m_waveforms.traces[index], m_geometry.lane(index));
    m_painter.setClipping(false);
}

void WaveformPainter::drawTrace(const Waveform& trace, const QRectF& lane)
{
    const double height = std::min(lane.height() * 0.64, 30.0);
    const double top = std::round(lane.center().y() - height / 2);
    const double bottom = std::round(lane.center().y() + height / 2);
    const QColor line = traceColor(trace);
    const auto firstEndingAfter = [&](auto from, double x) {
        return std::ranges::upper_bound(from, trace.intervals.end(), m_geometry.timeAt(x), {},
                                        &Interval::end);
    };
    double drawnTo = m_geometry.xOf({}) - 1;
    for (auto high = firstEndingAfter(trace.intervals.begin(), lane.left());
         high != trace.intervals.end() && m_geometry.xOf(high->start) <= lane.right();
         high = firstEndingAfter(std::next(high), drawnTo + 0.5)) {
        const QRectF box(QPointF(std::round(m_geometry.xOf(high->start)), top),
                         QPointF(std::round(m_geometry.xOf(high->end)), bottom));
        m_painter.fillRect(box, seeThrough(line, 0.25F));
        m_painter.setPen(line);
        if (trace.kind == WaveformKind::Wire) {
            m_painter.drawPolyline(QPolygonF({{std::min(drawnTo, box.left()), bottom},
                                              box.bottomLeft(),
                                              box.topLeft(),
                                              box.topRight(),
                                              box.bottomRight()}));
        } else {
            m_painter.drawRect(box);
            const QRectF inView = box.intersected(lane);
            const QString label = inView.width() > 8 ? intervalLabel(trace, high->value) : QString();
            m_painter.setPen(m_palette.color(QPalette::Text));
            if (!label.isEmpty() && m_painter.fontMetrics().horizontalAdvance(label) + 3 < inView.width())
                m_painter.drawText(inView, Qt::AlignCenter | Qt::TextDontClip, label);
        }
        drawnTo = box.right();
    }
    m_painter.setPen(line);
    if (trace.kind == WaveformKind::Wire)
        m_painter.drawLine(QLineF(drawnTo, bottom, m_geometry.xOf(m_waveforms.duration), bottom));
}

void WaveformPainter::drawMarks()
{
    for (const Severity severity : markedSeverities)
        drawMarksOf(severity);
}

void WaveformPainter::drawMarksOf(Severity severity)
{
    constexpr int side = 14;
    const QRectF lanes = m_geometry.lanes();
    const std::vector<WaveformMark>& marks = m_waveforms.marks;
    std::map<QString, double> drawnAt;
    auto mark = std::ranges::lower_bound(marks, m_geometry.timeAt(lanes.left()), {}, &WaveformMark::time);
    for (; mark != marks.end() && m_geometry.xOf(mark->time) <= lanes.right(); ++mark) {
        const double x = std::round(m_geometry.xOf(mark->time));
        double& last = drawnAt[mark->trace];
        if (mark->severity != severity || x - last < side + 2)
            continue;
        last = x;
        const auto index =
            std::ranges::find(m_waveforms.traces, mark->trace, &Waveform::name) - m_waveforms.traces.begin();
        const QRectF lane = m_geometry.lane(static_cast<int>(index));
        const Verdict verdict = verdictOf(mark->severity);
        m_painter.fillRect(QRectF(x - 1, lane.top() + 1, 2, lane.height() - 2), verdictColor(verdict));
        const QRect icon(qRound(std::max(x - side / 2.0, lanes.left() - 4)), qRound(lane.top()), side, side);
        m_painter.fillRect(icon.adjusted(1, 1, -1, -1), m_palette.base());
        verdictIcon(verdict).paint(&m_painter, icon);
    }
}

void WaveformPainter::drawCursor(Nanoseconds time, const QString& name, Qt::PenStyle style)
{
    const QRectF lanes = m_geometry.lanes();
    const double x = std::round(m_geometry.xOf(time));
    if (x < lanes.left() - 1 || x > lanes.right() + 1)
        return;
    m_painter.setPen(QPen(m_palette.color(QPalette::Text), 1, style));
    m_painter.drawLine(QLineF(x, lanes.top(), x, lanes.bottom()));
    const QRectF flag(std::min(x, m_area.right() - 15.0), lanes.bottom() - 14, 15, 15);
    m_painter.fillRect(flag, m_palette.text());
    m_painter.setPen(m_palette.color(QPalette::Base));
    m_painter.drawText(flag, Qt::AlignCenter, name);
}

void WaveformPainter::drawSpanArrow(int lane, Nanoseconds start, Nanoseconds end)
{
    const double y = std::round(m_geometry.lane(lane).bottom()) - 2;
    const double left = std::round(m_geometry.xOf(start));
    const double right = std::round(m_geometry.xOf(end));
    m_painter.setClipRect(m_geometry.lanes().adjusted(0, 0, 0, 3));
    m_painter.setPen(QPen(m_palette.color(QPalette::Text), 1));
    m_painter.drawLines({QLineF(left, y, right, y),
                         {left, y, left + 4, y - 3},
                         {left, y, left + 4, y + 3},
                         {right, y, right - 4, y - 3},
                         {right, y, right - 4, y + 3}});
    m_painter.setClipping(false);
}

void WaveformPainter::drawReading(const QString& text, int lane, double x)
{
    const QRectF lanes = m_geometry.lanes();
    const QRectF row = m_geometry.lane(lane);
    const int flags = Qt::AlignLeft | Qt::TextWordWrap;
    QRectF plate = QRectF(m_painter.fontMetrics().boundingRect(
                              QRect(0, 0, std::min(qFloor(lanes.width()) - 12, 420), 0), flags, text))
                       .adjusted(0, 0, 12, 8);
    const bool fitsBelow = row.bottom() + 6 + plate.height() <= lanes.bottom();
    plate.moveTo(std::max(std::min(x + 10, lanes.right() - plate.width()), 0.0),
                 fitsBelow ? row.bottom() + 6 : row.top() - 4 - plate.height());
    m_painter.fillRect(plate, m_palette.text());
    m_painter.setPen(m_palette.color(QPalette::Base));
    m_painter.drawText(plate.adjusted(6, 4, 0, 0), flags, text);
}

QString intervalName(const Waveform& trace, int value)
{
    const QString label = intervalLabel(trace, value);
    if (trace.kind == WaveformKind::Entry)
        return fill(Tr::tr("Entry %1"), label);
    if (trace.kind == WaveformKind::Frame)
        return fill(Tr::tr("Frame %1"), label);
    return trace.kind == WaveformKind::Plane ? fill(Tr::tr("Plane %1"), label) : label;
}

} // namespace mb
