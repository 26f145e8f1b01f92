#pragma once

#include "widgets/sequence/waveform_painter.h"
#include <QVariantAnimation>
#include <QWidget>

namespace mb {

/// A timing diagram that is handled like a logic analyser's. The wheel zooms and a drag pans; the pointer
/// measures the pulse under it; a click sets the first cursor, a click with Shift the second, and both can
/// be dragged and snap to edges.
class WaveformPlot : public QWidget {
    Q_OBJECT

public:
    explicit WaveformPlot(QWidget* parent = nullptr);

    /// Keeps the zoom if the user has set one.
    void setWaveforms(Waveforms waveforms);
    /// Forgets the waveforms, the zoom and the cursors.
    void startAfresh();
    [[nodiscard]] const Waveforms& waveforms() const { return m_waveforms; }
    /// The ends of these traces' intervals can be dragged, and a click on an interval picks its entry.
    void setEditableTraces(const QStringList& names) { m_editableTraces = names; }
    /// In order.
    void setSelectedEntries(std::vector<int> entries);
    [[nodiscard]] const std::vector<int>& selectedEntries() const { return m_selectedEntries; }

    /// Where the view is, or is gliding to.
    [[nodiscard]] TimeWindow timeWindow() const;
    [[nodiscard]] bool isGliding() const { return m_glide.state() == QAbstractAnimation::Running; }
    void zoomToFit();
    /// Pans to the time, unless it is in view.
    void reveal(Nanoseconds time);
    /// Puts the first cursor on the next mark after it, or on the first, and comes close enough to see it.
    void goToNextMark();

    /// `cursor` is 0 or 1.
    [[nodiscard]] Nanoseconds cursorTime(int cursor) const { return m_cursors.at(cursor); }
    /// Emits cursorMoved().
    void moveCursor(int cursor, Nanoseconds time);
    /// In this widget's coordinates, in the middle of the trace's lane.
    [[nodiscard]] QPoint positionOf(const QString& trace, Nanoseconds time) const;
    /// The measurement or the fault under the pointer; empty if there is none.
    [[nodiscard]] QString reading() const;

signals:
    void cursorMoved(int cursor, mb::Nanoseconds time);
    void traceDoubleClicked(const QString& trace, mb::Nanoseconds time);
    void entryClicked(int entry, bool togglesIt);
    /// `length` is what the interval would have if its end followed the pointer.
    void edgeDragged(const QString& trace, int entry, mb::Microseconds length);
    /// `isKept` is false after Escape.
    void edgeDragEnded(bool isKept);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// What a press of the button has taken hold of.
    struct Grip {
        enum class Kind { View, Overview, Cursor, Edge };

        Kind kind = Kind::View;
        QPointF pressedAt;
        TimeWindow window;
        int index = 0;     ///< of the cursor, or of the edge's lane
        Interval interval; ///< whose end the edge is
        bool hasMoved = false;
    };

    [[nodiscard]] DiagramGeometry diagram() const { return {size(), fontMetrics(), m_waveforms, m_window}; }
    [[nodiscard]] std::optional<int> laneAt(QPointF position) const;
    [[nodiscard]] Grip gripAt(QPointF position, Qt::KeyboardModifiers modifiers) const;
    [[nodiscard]] Nanoseconds snappedTimeAt(QPointF position) const;
    [[nodiscard]] std::optional<Pulse> measuredPulse() const;
    [[nodiscard]] bool isDraggingEdge() const
    {
        return m_grip && m_grip->kind == Grip::Kind::Edge && m_grip->hasMoved;
    }
    void dragTo(QPointF position);
    void endEdgeDrag(bool isKept);
    void click(QPointF position, Qt::KeyboardModifiers modifiers);
    void stepCursor(int cursor, bool forward);
    void jumpTo(const TimeWindow& window);
    void glideTo(const TimeWindow& window);
    void zoomBy(double factor, double anchorNs);

    Waveforms m_waveforms;
    QStringList m_editableTraces;
    std::vector<int> m_selectedEntries;
    std::array<Nanoseconds, 2> m_cursors{};
    TimeWindow m_window;
    TimeWindow m_glideStart;
    TimeWindow m_glideEnd;
    QVariantAnimation m_glide;
    std::optional<QPointF> m_pointer;
    std::optional<Grip> m_grip;
};

} // namespace mb
