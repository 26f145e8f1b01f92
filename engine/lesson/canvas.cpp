#include "engine/lesson/canvas.h"

namespace mb {

Canvas::Canvas(QPainter& painter, const QRectF& area, bool dark) : m_painter(painter), m_dark(dark)
{
    painter.save();
    painter.fillRect(area, paper());
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const double scale = std::min(area.width() / size.width(), area.height() / size.height());
    painter.translate(area.center());
    painter.scale(scale, scale);
    painter.translate(-size.width() / 2, -size.height() / 2);
    painter.setClipRect(QRectF({}, size));
}

QColor Canvas::tint(QColor color, int alpha)
{
    color.setAlpha(alpha);
    return color;
}

QColor Canvas::ofLight(LedSet leds)
{
    return {leds.red ? 226 : 60, leds.green ? 180 : 90, leds.blue ? 235 : 70};
}

void Canvas::text(QPointF anchor, const QString& words, Qt::Alignment alignment, QColor color,
                  int pixels) const
{
    QFont font;
    font.setPixelSize(pixels);
    font.setBold(pixels > 15);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    m_painter.setFont(font);
    m_painter.setPen(color.isValid() ? color : ink());
    if (!alignment.testAnyFlags(Qt::AlignVertical_Mask))
        alignment |= Qt::AlignVCenter;
    m_painter.drawText(QRectF(anchor, QSizeF(0, 0)), static_cast<int>(alignment) | Qt::TextDontClip, words);
}

void Canvas::line(const QPolygonF& points, const QColor& color, double width, Qt::PenStyle style) const
{
    m_painter.setPen(QPen(color, width, style, Qt::RoundCap, Qt::RoundJoin));
    m_painter.drawPolyline(points);
}

void Canvas::arrow(QPointF from, QPointF to, const QColor& color, double width) const
{
    const QPointF along = (to - from) / std::max(QLineF(from, to).length(), 1.0) * (6 + 2 * width);
    const QPointF across = QPointF(-along.y(), along.x()) * 0.45;
    line({from, to - along}, color, width);
    polygon({to, to - along + across, to - along - across}, color);
}

void Canvas::box(const QRectF& area, const QColor& fill, const QColor& outline, double radius) const
{
    m_painter.setPen(outline.isValid() ? QPen(outline, 1.5) : QPen(Qt::NoPen));
    m_painter.setBrush(fill.isValid() ? QBrush(fill) : QBrush());
    m_painter.drawRoundedRect(area, radius, radius);
}

void Canvas::polygon(const QPolygonF& points, const QColor& fill) const
{
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(fill);
    m_painter.drawPolygon(points);
}

void Canvas::disc(QPointF centre, double radius, const QColor& fill, const QColor& outline) const
{
    box({centre - QPointF(radius, radius), QSizeF(2, 2) * radius}, fill, outline, radius);
}

void Canvas::picture(const QRectF& area, const QImage& image, const QString& caption) const
{
    m_painter.drawImage(area, image);
    box(area, {}, faint());
    text({area.center().x(), area.bottom() + 6}, caption, Qt::AlignHCenter | Qt::AlignTop);
}

void Canvas::pulses(const QRectF& lane, const QString& name,
                    const std::vector<std::pair<double, double>>& highs, const QColor& color) const
{
    QPolygonF trace{lane.bottomLeft()};
    for (const auto& [rise, fall] : highs) {
        const double from = std::clamp(rise, lane.left(), lane.right());
        const double to = std::clamp(fall, from, lane.right());
        if (from < lane.right())
            trace << QPointF(from, lane.bottom()) << QPointF(from, lane.top()) << QPointF(to, lane.top())
                  << QPointF(to, lane.bottom());
    }
    trace << lane.bottomRight();
    polygon(trace, tint(color, 45));
    line(trace, color, 2);
    text({lane.left() - 10, lane.center().y()}, name, Qt::AlignRight);
}

} // namespace mb
