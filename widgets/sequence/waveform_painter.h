#pragma once

#include "engine/playback/measurements.h"
#include "widgets/sequence/time_window.h"
#include <QPainter>
#include <QPalette>

namespace mb {

/// Where the parts of a timing diagram lie: the ruler above the lanes, their names to the left, and an
/// overview of the whole span below.
class DiagramGeometry {
public:
    DiagramGeometry(QSize size, const QFontMetrics& metrics, const Waveforms& waveforms, TimeWindow window);

    [[nodiscard]] const TimeWindow& window() const { return m_window; }
    [[nodiscard]] QRectF lanes() const { return m_lanes; }
    [[nodiscard]] QRectF lane(int index) const;
    [[nodiscard]] QRectF overview() const { return m_overview; }
    [[nodiscard]] double nsPerPixel() const { return m_window.spanNs / m_lanes.width(); }
    /// Times far outside the window stop a little outside the lanes.
    [[nodiscard]] double xOf(Nanoseconds time) const;
    [[nodiscard]] Nanoseconds timeAt(double x) const;
    [[nodiscard]] std::optional<int> laneAt(QPointF position) const;

private:
    TimeWindow m_window;
    int m_laneCount;
    QRectF m_lanes;
    QRectF m_overview;
};

/// Draws only what is in view, and at most one shape for a pixel, so that any number of edges stays quick.
class WaveformPainter {
public:
    WaveformPainter(QWidget* widget, const Waveforms& waveforms, const DiagramGeometry& geometry);

    void drawFrame();
    /// `entries` is in order.
    void drawSelection(const std::vector<int>& entries);
    void drawTraces();
    void drawMarks();
    void drawCursor(Nanoseconds time, const QString& name, Qt::PenStyle style);
    void drawSpanArrow(int lane, Nanoseconds start, Nanoseconds end);
    /// On a plate that keeps clear of the lane.
    void drawReading(const QString& text, int lane, double x);

private:
    void drawRuler();
    void drawOverview();
    void drawMarksOf(Severity severity);
    void drawTrace(const Waveform& trace, const QRectF& lane);

    QPainter m_painter;
    QPalette m_palette;
    QRect m_area;
    const Waveforms& m_waveforms;
    const DiagramGeometry& m_geometry;
};

/// What an interval of a trace that is no wire stands for: "Entry 3", "Plane G0".
QString intervalName(const Waveform& trace, int value);

} // namespace mb
