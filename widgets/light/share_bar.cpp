#include "widgets/light/share_bar.h"

#include "engine/core/text.h"

#include <QKeyEvent>
#include <QPainter>

namespace mb {

ShareBar::ShareBar()
{
    setFixedHeight(40);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::SplitHCursor);
}

void ShareBar::setParts(const std::vector<ColorSlot>& parts, double total)
{
    m_parts = parts;
    m_total = total;
    m_boundary = std::clamp(m_boundary, 0, std::max(int(parts.size()) - 2, 0));
    update();
}

double ShareBar::shareBefore(int boundary) const
{
    double sum = 0;
    for (int index = 0; index <= boundary; ++index)
        sum += m_parts.at(index).share;
    return sum;
}

QPoint ShareBar::boundaryPosition(int boundary) const
{
    return {qRound(shareBefore(boundary) * width()), height() / 2};
}

void ShareBar::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int index = 0; index < std::ssize(m_parts); ++index) {
        const ColorSlot& part = m_parts[index];
        const QRectF area(shareBefore(index - 1) * width(), 4, part.share * width(), height() - 8);
        painter.fillRect(area, part.color == whiteLight
                                   ? QColor(230, 230, 230)
                                   : QColor(part.color.red ? 235 : 110, part.color.green ? 205 : 115,
                                            part.color.blue ? 245 : 110));
        const QString amount = toText(part.share * m_total, 1) + (m_total == 100 ? " %" : "°");
        const QString named = colorName(part.color) + u' ' + amount;
        painter.setPen(Qt::black);
        painter.drawText(area, Qt::AlignCenter,
                         fontMetrics().horizontalAdvance(named) + 12 < area.width() ? named : amount);
    }
    for (int boundary = 0; boundary + 1 < std::ssize(m_parts); ++boundary) {
        painter.setPen(palette().color(QPalette::Text));
        painter.setBrush(hasFocus() && boundary == m_boundary ? palette().highlight() : palette().base());
        painter.drawRoundedRect(QRectF(boundaryPosition(boundary).x() - 3.5, 0.5, 7, height() - 1), 3, 3);
    }
}

void ShareBar::moveBoundary(double share)
{
    if (m_parts.size() < 2)
        return;
    std::vector<double> shares;
    for (const ColorSlot& part : m_parts)
        shares.push_back(std::round(part.share * m_total * 100) / 100);
    const double pair = shares[m_boundary] + shares[m_boundary + 1];
    if (pair < 2)
        return;
    shares[m_boundary] =
        std::clamp(std::round((share - shareBefore(m_boundary - 1)) * m_total), 1.0, pair - 1);
    shares[m_boundary + 1] = pair - shares[m_boundary];
    emit moved(shares);
}

void ShareBar::mousePressEvent(QMouseEvent* event)
{
    const auto distance = [&](int boundary) {
        return std::abs(boundaryPosition(boundary).x() - event->position().x());
    };
    for (int boundary = 0; boundary + 1 < std::ssize(m_parts); ++boundary)
        m_boundary = distance(boundary) < distance(m_boundary) ? boundary : m_boundary;
    update();
}

void ShareBar::mouseMoveEvent(QMouseEvent* event)
{
    moveBoundary(event->position().x() / width());
}

void ShareBar::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    emit released();
}

void ShareBar::keyPressEvent(QKeyEvent* event)
{
    if (m_parts.size() >= 2 && event->key() == Qt::Key_Space) {
        m_boundary = (m_boundary + 1) % (int(m_parts.size()) - 1);
        update();
    } else if (m_parts.size() >= 2 && (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)) {
        moveBoundary(shareBefore(m_boundary) + (event->key() == Qt::Key_Left ? -1 : 1) / m_total);
        emit released();
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace mb
