#include "widgets/sequence/frame_presenter.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScreen>

namespace mb {

FramePresenter::FramePresenter(std::vector<QImage> frames, QScreen* screen, QWidget* parent)
    : QWidget(parent, Qt::Window | Qt::FramelessWindowHint), m_frames(std::move(frames))
{
    setObjectName("framePresenter");
    setWindowTitle(tr("Mirrorbench frames"));
    setAttribute(Qt::WA_DeleteOnClose);
    setAttribute(Qt::WA_OpaquePaintEvent);
    // A pointer would be projected as a hole in all 24 planes.
    setCursor(Qt::BlankCursor);
    setScreen(screen);
    setGeometry(screen->geometry());
    connect(screen, &QObject::destroyed, this, &QWidget::close);

    m_tick.setTimerType(Qt::PreciseTimer);
    m_tick.setInterval(1);
    connect(&m_tick, &QTimer::timeout, this, [this] {
        showFrame(static_cast<qint64>(static_cast<double>(m_clock.nsecsElapsed()) *
                                      this->screen()->refreshRate() / 1e9));
    });
    m_clock.start();
    if (m_frames.size() > 1)
        m_tick.start();
    showFullScreen();
    activateWindow();
}

void FramePresenter::showFrame(qint64 number)
{
    const std::size_t index = static_cast<std::size_t>(number + std::ssize(m_frames)) % m_frames.size();
    if (std::exchange(m_shown, index) != index)
        repaint();
}

void FramePresenter::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), Qt::black);
    QImage& frame = m_frames[m_shown];
    frame.setDevicePixelRatio(painter.deviceTransform().m11());
    painter.drawImage(QPointF(), frame);
}

void FramePresenter::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape) {
        close();
    } else if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        m_tick.stop();
        showFrame(static_cast<qint64>(m_shown) + (event->key() == Qt::Key_Left ? -1 : 1));
    } else if (event->key() == Qt::Key_Space) {
        m_tick.isActive() ? m_tick.stop() : m_tick.start();
    }
}

} // namespace mb
