#pragma once

#include "engine/playback/waveforms.h"

#include <QWidget>

#include <array>

class QCustomPlot;

namespace mb {

class WaveformLanes;

/// A timing diagram with two cursors. The wheel zooms and a drag pans; a click sets the first cursor, a
/// click with Shift the second, and both can be dragged and snap to edges.
class WaveformPlot : public QWidget {
    Q_OBJECT
public:
    explicit WaveformPlot(QWidget* parent = nullptr);

    /// Keeps the zoom if the user has set one that still fits.
    void setWaveforms(Waveforms waveforms);
    [[nodiscard]] const Waveforms& waveforms() const;
    void zoomToFit();

    /// `cursor` is 0 or 1.
    [[nodiscard]] Nanoseconds cursorTime(int cursor) const;
    void setCursorTime(int cursor, Nanoseconds time);
    /// In this widget's coordinates, in the middle of the trace's lane.
    [[nodiscard]] QPoint positionOf(const QString& trace, Nanoseconds time) const;

signals:
    void cursorMoved(int cursor, mb::Nanoseconds time);
    void traceDoubleClicked(const QString& trace, mb::Nanoseconds time);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    [[nodiscard]] Nanoseconds timeAt(double x) const;
    [[nodiscard]] Nanoseconds snappedTimeAt(double x) const;
    [[nodiscard]] int cursorNear(double x) const;
    void dragCursor(int cursor, double x);

    QCustomPlot* m_plot;
    WaveformLanes* m_lanes;
    QPoint m_pressedAt;
    int m_draggedCursor = -1;
};

} // namespace mb
