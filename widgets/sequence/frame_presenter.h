#pragma once

#include <QElapsedTimer>
#include <QImage>
#include <QTimer>
#include <QWidget>

#include <vector>

namespace mb {

/// Fills a display with packed frames, one pixel of the picture to one of the display whatever the
/// desktop's scaling. Esc closes it, Space holds a frame, and the arrow keys step.
class FramePresenter : public QWidget {
    Q_OBJECT
public:
    /// At least one frame. It deletes itself when closed.
    FramePresenter(std::vector<QImage> frames, QScreen* screen, QWidget* parent);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void showFrame(qint64 number);

    std::vector<QImage> m_frames;
    std::size_t m_shown = 0;
    QTimer m_tick;
    QElapsedTimer m_clock;
};

} // namespace mb
