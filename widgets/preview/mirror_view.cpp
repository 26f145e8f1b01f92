#include "widgets/preview/mirror_view.h"

#include "widgets/preview/view_overlays.h"

#include <QApplication>
#include <QPainter>
#include <QWheelEvent>
#include <QtMath>

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

constexpr double closestPitchPx = 200;
constexpr double visitingPitchPx = 48;
constexpr int shortGlideMs = 140;
constexpr int longGlideMs = 450;

/// The nearest mirror in the same row or column that looks different, or else `start`.
QPoint edgeNear(QPoint start, const MirrorContent& content, const Lattice& lattice)
{
    if (!lattice.contains(start) || content.picture.size() != lattice.mirrors())
        return start;
    for (int distance = 1; distance < std::max(lattice.columns, lattice.rows) / 2; ++distance) {
        for (const QPoint direction : {QPoint(1, 0), QPoint(-1, 0), QPoint(0, 1), QPoint(0, -1)}) {
            const QPoint mirror = start + distance * direction;
            if (lattice.contains(mirror) && content.colorAt(mirror) != content.colorAt(start))
                return mirror;
        }
    }
    return start;
}

} // namespace

MirrorView::MirrorView(QWidget* parent) : QWidget(parent)
{
    m_style.surroundColor = qRgb(0x12, 0x14, 0x19);
    m_style.borderColor = qRgb(0x2C, 0x33, 0x42);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setMinimumSize(160, 100);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAccessibleName(tr("Mirror array"));
    setAccessibleDescription(tr("Plus and minus zoom, the arrow keys move, and Home shows the whole array."));

    m_glide.setStartValue(0.0);
    m_glide.setEndValue(1.0);
    m_glide.setEasingCurve(QEasingCurve::OutCubic);
    connect(&m_glide, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        if (m_glide.state() != QAbstractAnimation::Running)
            return;
        const double part = value.toDouble();
        const double zoom = m_glideStart.zoom * std::pow(m_glideEnd.zoom / m_glideStart.zoom, part);
        // Moving in step with the width of the view keeps the point under the pointer where it is.
        const double widths = 1 / m_glideEnd.zoom - 1 / m_glideStart.zoom;
        const double way = std::abs(widths) < 1e-9 ? part : (1 / zoom - 1 / m_glideStart.zoom) / widths;
        const QPointF centre = m_glideStart.centreUm + (m_glideEnd.centreUm - m_glideStart.centreUm) * way;
        setPlace(part < 1 ? Place{centre, zoom} : m_glideEnd);
    });
}

void MirrorView::setLattice(const Lattice& lattice, int borderMirrors)
{
    if (lattice == m_lattice && borderMirrors == m_style.borderMirrors)
        return;
    const bool resized = lattice.sizeUm() != m_lattice.sizeUm();
    m_lattice = lattice;
    m_style.borderMirrors = borderMirrors;
    if (resized) {
        m_marked.reset();
        m_lastCurrent.reset();
    }
    jumpTo(resized ? Place{} : m_place);
}

void MirrorView::setContent(const MirrorContent& content, MirrorFinish finish)
{
    m_content = content;
    m_style.finish = finish;
    m_stale = true;
    update();
    emit contentChanged();
}

void MirrorView::setMessage(const QString& message)
{
    m_message = message;
    update();
    emit contentChanged();
}

QRectF MirrorView::wholeAreaUm() const
{
    if (m_lattice.sizeUm().isEmpty())
        return {0, 0, 1, 1};
    const QRectF area = areaWithBorderUm(m_lattice, m_style.borderMirrors);
    const double margin = area.width() * 0.015;
    return area.adjusted(-margin, -margin, margin, margin);
}

double MirrorView::wholeScale() const
{
    return Viewport::fitting(wholeAreaUm(), size()).pixelsPerUm;
}

double MirrorView::closestZoom() const
{
    const double pitchPx = std::min(closestPitchPx, widestPitchPx / devicePixelRatioF());
    return m_lattice.columnPitchUm > 0 ? std::max(pitchPx / (m_lattice.columnPitchUm * wholeScale()), 1.0)
                                       : 1;
}

Viewport MirrorView::viewport() const
{
    const double scale = wholeScale() * m_place.zoom;
    return {m_place.centreUm - QRectF(rect()).center() / scale, scale};
}

MirrorView::Place MirrorView::confined(Place place) const
{
    place.zoom = std::clamp(place.zoom, 1.0, closestZoom());
    // The room to move grows from none, with the whole array in view, to all of its area.
    const QRectF area = wholeAreaUm();
    const QSizeF reach = area.size() * (1 - 1 / place.zoom) / 2;
    const QPointF offset = place.centreUm - area.center();
    place.centreUm = area.center() + QPointF(std::clamp(offset.x(), -reach.width(), reach.width()),
                                             std::clamp(offset.y(), -reach.height(), reach.height()));
    return place;
}

MirrorView::Place MirrorView::zoomedAbout(QPointF anchor, double zoom) const
{
    zoom = std::clamp(zoom, 1.0, closestZoom());
    return {viewport().zoomedTo(wholeScale() * zoom, anchor).toUm(QRectF(rect()).center()), zoom};
}

MirrorView::Place MirrorView::destination() const
{
    return m_glide.state() == QAbstractAnimation::Running ? m_glideEnd : m_place;
}

void MirrorView::setPlace(const Place& place)
{
    m_place = confined(place);
    m_stale = true;
    update();
    emit viewportChanged();
    announceCurrentMirror();
}

void MirrorView::jumpTo(const Place& place)
{
    m_glide.stop();
    setPlace(place);
}

void MirrorView::glideTo(const Place& place, int milliseconds)
{
    if (!isVisible()) {
        jumpTo(place);
        return;
    }
    m_glide.stop();
    m_glideStart = m_place;
    m_glideEnd = confined(place);
    m_glide.setDuration(milliseconds);
    m_glide.start();
}

void MirrorView::showWholeArray()
{
    glideTo({}, longGlideMs);
}

void MirrorView::goToMirror(QPoint mirror)
{
    if (!m_lattice.contains(mirror))
        return;
    m_marked = mirror;
    m_pointer.reset();
    const double zoom = std::max(m_place.zoom, visitingPitchPx / (m_lattice.columnPitchUm * wholeScale()));
    glideTo({m_lattice.centreUm(mirror), zoom}, longGlideMs);
    announceCurrentMirror();
}

void MirrorView::zoomBy(double factor)
{
    glideTo({destination().centreUm, destination().zoom * factor}, shortGlideMs);
}

std::optional<QPoint> MirrorView::mirrorUnder(QPointF position) const
{
    if (m_lattice.sizeUm().isEmpty())
        return std::nullopt;
    const int border = m_style.borderMirrors;
    const QPoint mirror = m_lattice.mirrorAt(viewport().toUm(position));
    const QRect mirrors = QRect({}, m_lattice.mirrors()).adjusted(-border, -border, border, border);
    return mirrors.contains(mirror) ? std::optional(mirror) : std::nullopt;
}

std::optional<QPoint> MirrorView::currentMirror() const
{
    const auto hovered = m_pointer ? mirrorUnder(*m_pointer) : std::nullopt;
    return hovered ? hovered : m_marked;
}

QPoint MirrorView::spot() const
{
    if (const auto current = currentMirror())
        return *current;
    if (m_lastCurrent && QRectF(rect()).contains(viewport().toPixels(m_lattice.centreUm(*m_lastCurrent))))
        return *m_lastCurrent;
    const QPoint middle = m_lattice.mirrorAt(m_place.centreUm);
    return showsWholeArray() ? edgeNear(middle, m_content, m_lattice) : middle;
}

void MirrorView::announceCurrentMirror()
{
    if (std::exchange(m_announced, currentMirror()) == currentMirror())
        return;
    if (m_announced)
        m_lastCurrent = m_announced;
    update();
    emit currentMirrorChanged();
}

void MirrorView::renderIfStale()
{
    const double ratio = devicePixelRatioF();
    const QSize pixels(qCeil(width() * ratio), qCeil(height() * ratio));
    if (m_frame.size() != pixels)
        m_frame = QImage(pixels, QImage::Format_RGB32);
    else if (!m_stale)
        return;
    m_stale = false;
    m_frame.setDevicePixelRatio(ratio);
    if (m_lattice.sizeUm().isEmpty())
        m_frame.fill(m_style.surroundColor);
    else
        renderFrame(m_frame, m_content, m_lattice, {viewport().originUm, viewport().pixelsPerUm * ratio},
                    m_style);
}

Framing MirrorView::framing(int widthPx) const
{
    const QRectF seen(viewport().originUm, QSizeF(size()) / viewport().pixelsPerUm);
    const QRectF area = seen.intersected(wholeAreaUm());
    const double widest = area.width() * widestPitchPx / m_lattice.columnPitchUm;
    return Framing::ofArea(m_lattice, area, qFloor(std::min<double>(widthPx, widest)), m_style);
}

QImage MirrorView::snapshot(int widthPx) const
{
    const Framing picture = framing(widthPx);
    QImage image = picture.render(m_content);
    const double enlarged = std::max(image.width() / 960.0, 1.0);
    QPainter painter(&image);
    painter.setFont(font());
    painter.scale(enlarged, enlarged);
    drawScaleBar(painter, QRect({}, image.size() / enlarged), {{}, picture.viewport.pixelsPerUm / enlarged});
    painter.end();
    return image;
}

void MirrorView::paintEvent(QPaintEvent* /*event*/)
{
    renderIfStale();
    QPainter painter(this);
    painter.drawImage(QPoint(), m_frame);
    if (!m_lattice.sizeUm().isEmpty()) {
        if (m_marked)
            drawMirrorOutline(painter, m_lattice, viewport(), *m_marked, OutlineKind::Marked);
        if (const auto current = currentMirror(); current && current != m_marked)
            drawMirrorOutline(painter, m_lattice, viewport(), *current, OutlineKind::Hovered);
        if (!currentMirror() && m_message.isEmpty())
            drawMirrorOutline(painter, m_lattice, viewport(), spot(), OutlineKind::UnderLoupe);
        drawScaleBar(painter, rect(), viewport());
        if (m_place.zoom > 1.5)
            drawLocator(painter, rect(), m_lattice, viewport());
    }
    drawViewMessage(painter, rect(), m_message);
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        painter.setPen(QPen(palette().highlight(), 3));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(rect());
    }
    painter.end();
    emit painted();
}

bool MirrorView::event(QEvent* event)
{
    if (event->type() == QEvent::Leave) {
        m_pointer.reset();
        announceCurrentMirror();
    } else if (event->type() == QEvent::NativeGesture) {
        const auto* pinch = static_cast<QNativeGestureEvent*>(event);
        if (pinch->gestureType() == Qt::ZoomNativeGesture) {
            jumpTo(zoomedAbout(pinch->position(), m_place.zoom * (1 + pinch->value())));
            return true;
        }
    }
    return QWidget::event(event);
}

void MirrorView::resizeEvent(QResizeEvent* /*event*/)
{
    setPlace(m_place);
}

void MirrorView::wheelEvent(QWheelEvent* event)
{
    const double notches = event->angleDelta().y() / 120.0;
    glideTo(zoomedAbout(event->position(), destination().zoom * std::pow(1.5, notches)), shortGlideMs);
}

void MirrorView::mousePressEvent(QMouseEvent* event)
{
    if (event->button() == Qt::RightButton) {
        event->ignore();
        return;
    }
    m_pressedAt = event->position();
    m_pointer = event->position();
}

void MirrorView::mouseMoveEvent(QMouseEvent* event)
{
    m_pointer = event->position();
    if (m_pressedAt) {
        const QPointF moved = event->position() - *m_pressedAt;
        m_dragging = m_dragging || moved.manhattanLength() >= QApplication::startDragDistance() / 2.0;
        if (m_dragging) {
            setCursor(Qt::ClosedHandCursor);
            m_pressedAt = event->position();
            jumpTo({m_place.centreUm - moved / viewport().pixelsPerUm, m_place.zoom});
        }
    }
    announceCurrentMirror();
}

void MirrorView::mouseReleaseEvent(QMouseEvent* event)
{
    if (m_pressedAt && !m_dragging) {
        const auto clicked = mirrorUnder(event->position());
        m_marked = clicked == m_marked ? std::nullopt : clicked;
        update();
    }
    m_pressedAt.reset();
    m_dragging = false;
    setCursor(Qt::CrossCursor);
    announceCurrentMirror();
}

void MirrorView::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (!showsWholeArray()) {
        m_marked.reset();
        showWholeArray();
    } else if (const auto mirror = mirrorUnder(event->position())) {
        goToMirror(*mirror);
    }
}

void MirrorView::moveMark(QPoint step)
{
    if (!m_marked) {
        const Place from = destination();
        glideTo({from.centreUm + QPointF(step) * width() / (6 * wholeScale() * from.zoom), from.zoom},
                shortGlideMs);
        return;
    }
    const QPoint next = *m_marked + step;
    m_marked =
        QPoint(std::clamp(next.x(), 0, m_lattice.columns - 1), std::clamp(next.y(), 0, m_lattice.rows - 1));
    m_pointer.reset();
    glideTo({m_lattice.centreUm(*m_marked), destination().zoom}, shortGlideMs);
    announceCurrentMirror();
}

void MirrorView::keyPressEvent(QKeyEvent* event)
{
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        return zoomBy(2);
    case Qt::Key_Minus:
        return zoomBy(0.5);
    case Qt::Key_Home:
    case Qt::Key_0:
        return showWholeArray();
    case Qt::Key_Left:
        return moveMark({-1, 0});
    case Qt::Key_Right:
        return moveMark({1, 0});
    case Qt::Key_Up:
        return moveMark({0, -1});
    case Qt::Key_Down:
        return moveMark({0, 1});
    default:
        break;
    }
    if (event->key() == Qt::Key_Escape && m_marked) {
        m_marked.reset();
        update();
        announceCurrentMirror();
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace mb
