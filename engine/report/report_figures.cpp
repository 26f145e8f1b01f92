#include "engine/report/report_figures.h"

#include "engine/core/text.h"
#include "engine/render/array_image.h"
#include "engine/render/duty_colors.h"

#include <QPainter>

#include "engine/core/round_step.h"
#include <algorithm>
#include <cmath>

namespace mb {
namespace {

constexpr int figurePixelsPerUnit = 3;
constexpr int halfFigureWidth = reportWidth / 2 - 10;
constexpr QColor figureInk(0x1F, 0x56, 0xB0);
constexpr QColor figureGrid(0xD8, 0xD8, 0xD8);

/// A white sheet to draw on, with a pair of axes.
class FigureCanvas {
public:
    FigureCanvas(QSize size, QMarginsF margins)
        : m_image(size * figurePixelsPerUnit, QImage::Format_RGB32),
          m_area(QRectF(QPointF(), size).marginsRemoved(margins))
    {
        m_image.fill(Qt::white);
        m_image.setDevicePixelRatio(figurePixelsPerUnit);
        m_painter.begin(&m_image);
        m_painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
        QFont font;
        font.setPixelSize(10);
        m_painter.setFont(font);
    }

    QPainter& painter() { return m_painter; }
    [[nodiscard]] const QRectF& area() const { return m_area; }

    void setRange(QPointF least, QPointF most) { m_range = QRectF(least, most); }

    [[nodiscard]] QPointF at(double x, double y) const
    {
        return {m_area.left() + (x - m_range.left()) / m_range.width() * m_area.width(),
                m_area.bottom() - (y - m_range.top()) / m_range.height() * m_area.height()};
    }

    void text(QPointF centre, const QString& words, Qt::Alignment alignment = Qt::AlignHCenter)
    {
        constexpr double width = 400;
        const double left = alignment == Qt::AlignLeft ? 0 : alignment == Qt::AlignRight ? width : width / 2;
        m_painter.setPen(Qt::black);
        m_painter.drawText(QRectF(centre.x() - left, centre.y() - 10, width, 20),
                           alignment | Qt::AlignVCenter, words);
    }

    void gridAtX(double x, const QString& label)
    {
        m_painter.setPen(QPen(figureGrid, 0.6));
        m_painter.drawLine(at(x, m_range.top()), at(x, m_range.bottom()));
        text(at(x, m_range.top()) + QPointF(0, 9), label);
    }

    void gridAtY(double y, const QString& label)
    {
        m_painter.setPen(QPen(figureGrid, 0.6));
        m_painter.drawLine(at(m_range.left(), y), at(m_range.right(), y));
        text(at(m_range.left(), y) - QPointF(4, 0), label, Qt::AlignRight);
    }

    void dutyAxis()
    {
        for (int duty = 0; duty <= 100; duty += 25)
            gridAtX(duty, formatLandedDuty(duty));
        caption(Tr::tr("Landed duty cycle, on/off"));
    }

    void caption(const QString& words) { text({m_area.center().x(), m_area.bottom() + 23}, words); }

    void mark(QPointF centre)
    {
        m_painter.setBrush(Qt::NoBrush);
        for (const QPen& pen : {QPen(Qt::white, 3.5), QPen(Qt::black, 1.5)}) {
            m_painter.setPen(pen);
            m_painter.drawEllipse(centre, 4, 4);
        }
    }

    QImage finish()
    {
        m_painter.end();
        return m_image;
    }

private:
    QImage m_image;
    QRectF m_area;
    QRectF m_range{0, 0, 1, 1};
    QPainter m_painter;
};

void drawFigureTrace(FigureCanvas& canvas, const Waveform& trace, double row)
{
    QPainter& painter = canvas.painter();
    const double low = canvas.at(0, row + 0.15).y();
    canvas.text({canvas.area().left() - 6, canvas.at(0, row + 0.5).y()}, trace.name, Qt::AlignRight);
    const QColor color =
        ledMask(trace.leds) == 0
            ? figureInk
            : QColor(trace.leds.red ? 200 : 30, trace.leds.green ? 140 : 40, trace.leds.blue ? 210 : 30);
    painter.setPen(QPen(color, 0.7));
    painter.drawLine(QPointF(canvas.area().left(), low), QPointF(canvas.area().right(), low));
    painter.setBrush(QColor(color.red(), color.green(), color.blue(), 50));
    for (const Interval& interval : trace.intervals) {
        const QRectF box = QRectF(canvas.at(double(interval.start.count()), row + 0.85),
                                  canvas.at(double(interval.end.count()), row + 0.15))
                               .intersected(canvas.area());
        painter.setPen(QPen(color, 0.7));
        painter.drawRect(box);
        const QString label = toText(interval.value + (trace.kind == WaveformKind::Entry ? 1 : 0));
        if (trace.kind != WaveformKind::Wire &&
            painter.fontMetrics().horizontalAdvance(label) < box.width() - 1)
            canvas.text(box.center(), label);
    }
}

} // namespace

QImage timingFigure(const Waveforms& waveforms)
{
    std::vector<const Waveform*> traces;
    for (const Waveform& trace : waveforms.traces) {
        if (!trace.intervals.empty() && trace.kind != WaveformKind::Plane)
            traces.push_back(&trace);
    }
    const auto rows = static_cast<int>(traces.size());
    const auto span = std::max(double(waveforms.duration.count()), 1000.0);
    FigureCanvas canvas({reportWidth, 20 * rows + 26}, {76, 4, 24, 20});
    canvas.setRange({0, 0}, {span, double(std::max(rows, 1))});
    const auto step = qRound64(roundStep(span, 8));
    for (qint64 time = 0; double(time) <= span; time += step)
        canvas.gridAtX(double(time), formatDuration(Nanoseconds(time)));
    for (int index = 0; index < rows; ++index)
        drawFigureTrace(canvas, *traces[index], rows - 1 - index);
    return canvas.finish();
}

QImage dutyMapFigure(const DutyMap& map, const DutyStatistics& statistics, const Lattice& lattice)
{
    constexpr int mapWidth = 440;
    const QImage array = renderArray(dutyHeatMap(map.toImage()), lattice, mapWidth * figurePixelsPerUnit);
    const QSize size = array.size().scaled(mapWidth, mapWidth, Qt::KeepAspectRatio);
    FigureCanvas canvas(size + QSize(100, 16), {8, 8, 92, 8});
    const QRectF area = canvas.area();
    canvas.painter().drawImage(area, array);
    canvas.painter().setPen(QPen(Qt::gray, 0.6));
    canvas.painter().drawRect(area);
    const QPointF worst = lattice.centreUm(statistics.worstMirror);
    canvas.mark(canvas.at(worst.x() / lattice.sizeUm().width(), 1 - worst.y() / lattice.sizeUm().height()));

    QLinearGradient scale(area.bottomLeft(), area.topLeft());
    for (int duty = 0; duty <= 100; duty += 25) {
        scale.setColorAt(duty / 100.0, dutyColor(duty / 100.0));
        canvas.text(canvas.at(1, duty / 100.0) + QPointF(32, 0), formatLandedDuty(duty), Qt::AlignLeft);
    }
    canvas.painter().fillRect(QRectF(area.right() + 14, area.top(), 12, area.height()), scale);
    return canvas.finish();
}

QImage histogramFigure(const DutyStatistics& statistics)
{
    FigureCanvas canvas({halfFigureWidth, 200}, {52, 18, 20, 32});
    const double decades = std::ceil(std::log10(std::ranges::max(statistics.histogram) + 1.0));
    canvas.setRange({-1, -0.3}, {101, decades});
    canvas.dutyAxis();
    for (int decade = 0; decade <= decades; decade += 2)
        canvas.gridAtY(decade, toText(std::pow(10, decade), 0));
    canvas.text({canvas.area().left(), 8}, Tr::tr("Mirrors"), Qt::AlignLeft);
    for (int duty = 0; duty < DutyStatistics::bins; ++duty) {
        if (const int mirrors = statistics.histogram.at(duty); mirrors > 0) {
            canvas.painter().fillRect(
                QRectF(canvas.at(duty - 0.5, std::log10(mirrors)), canvas.at(duty + 0.5, -0.3)), figureInk);
        }
    }
    return canvas.finish();
}

QImage deratingFigure(const DeratingCurve& curve, const Derating& point)
{
    FigureCanvas canvas({halfFigureWidth, 200}, {52, 18, 20, 32});
    const double coolest = std::min(curve.lowC(), point.temperatureC) - 3;
    const double hottest = std::max(curve.highC(), point.temperatureC) + 3;
    const double step = roundStep(hottest - coolest, 6);
    canvas.setRange({0, coolest}, {100, hottest});
    canvas.dutyAxis();
    for (int line = qCeil(coolest / step); line * step <= hottest; ++line)
        canvas.gridAtY(line * step, toText(line * step) + " °C");
    canvas.text({canvas.area().left(), 8},
                point.limitEstimated ? Tr::tr("Limit (estimated) and operating point")
                                     : Tr::tr("Limit and operating point"),
                Qt::AlignLeft);
    QPolygonF line;
    for (int half = 0; half <= 200; ++half)
        line << canvas.at(half / 2.0, curve.limitAt(half / 2.0));
    canvas.painter().setPen(QPen(figureInk, 1.5, curve.enteredRange ? Qt::SolidLine : Qt::DashLine));
    canvas.painter().drawPolyline(line);
    canvas.mark(canvas.at(point.dutyPercent, point.temperatureC));
    return canvas.finish();
}

QImage gamutFigure(const LightOutput& output)
{
    FigureCanvas canvas({240, 250}, {30, 8, 10, 32});
    canvas.setRange({0, 0}, {0.85, 0.9});
    for (int fifth = 0; fifth <= 4; ++fifth) {
        canvas.gridAtX(fifth / 5.0, toText(fifth / 5.0));
        canvas.gridAtY(fifth / 5.0, toText(fifth / 5.0));
    }
    canvas.caption(Tr::tr("CIE 1931 x and y"));
    canvas.painter().drawImage(QRectF(canvas.at(0, 1), canvas.at(1, 0)), chromaticityImage(700));
    QPolygonF gamut;
    for (const Led led : allLeds)
        gamut << canvas.at(output.primaries[led].color.x, output.primaries[led].color.y);
    canvas.painter().setPen(QPen(Qt::black, 1));
    canvas.painter().drawPolygon(gamut);
    if (output.white.lumens > 0)
        canvas.mark(canvas.at(output.white.color.x, output.white.color.y));
    return canvas.finish();
}

} // namespace mb
