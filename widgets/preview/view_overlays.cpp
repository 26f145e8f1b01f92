#include "widgets/preview/view_overlays.h"

#include "engine/core/text.h"

#include <QPainter>
#include <QPainterPath>

#include <cmath>

namespace mb {
namespace {

constexpr double overlayInset = 6;
constexpr QColor overlayInk(0xE8, 0xEB, 0xF0);
constexpr QColor overlayAccent(0xFF, 0xC8, 0x4A);

void drawOverlayPlate(QPainter& painter, const QRectF& area)
{
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0x12, 0x14, 0x19, 220));
    painter.drawRoundedRect(area, 5, 5);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(overlayInk);
}

} // namespace

double scaleBarLengthUm(double pixelsPerUm, double mostPixels)
{
    const double most = mostPixels / pixelsPerUm;
    const double power = std::pow(10.0, std::floor(std::log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

void drawScaleBar(QPainter& painter, const QRect& view, const Viewport& viewport)
{
    const double lengthUm = scaleBarLengthUm(viewport.pixelsPerUm, std::min(view.width() / 4.0, 140.0));
    const double length = lengthUm * viewport.pixelsPerUm;
    const QString label = toText(lengthUm) + " µm";
    const QFontMetricsF metrics(painter.font());
    const double height = metrics.height() + 4;
    const QRectF plate(overlayInset, view.height() - overlayInset - height,
                       length + metrics.horizontalAdvance(label) + 24, height);
    drawOverlayPlate(painter, plate);
    painter.drawText(plate.adjusted(0, 0, -8, 0), Qt::AlignRight | Qt::AlignVCenter, label);
    const QPointF start(plate.left() + 8.5, std::floor(plate.center().y()) + 3.5);
    painter.drawPolyline(
        QPolygonF({start - QPointF(0, 6), start, start + QPointF(length, 0), start + QPointF(length, -6)}));
}

void drawLocator(QPainter& painter, const QRect& view, const Lattice& lattice, const Viewport& viewport)
{
    const double scale = 56 / lattice.sizeUm().width();
    QRectF array({}, lattice.sizeUm() * scale);
    array.moveBottomRight(QPointF(view.width(), view.height()) - QPointF(1, 1) * (overlayInset + 5.5));
    drawOverlayPlate(painter, array.adjusted(-5, -5, 5, 5));
    painter.setPen(overlayInk.darker(180));
    painter.drawRect(array);

    QRectF seen({}, (QSizeF(view.size()) * scale / viewport.pixelsPerUm).expandedTo({3, 3}));
    seen.moveCenter(array.topLeft() + viewport.toUm(QRectF(view).center()) * scale);
    painter.setPen(overlayAccent);
    painter.drawRect(seen.intersected(array.adjusted(-3, -3, 3, 3)));
}

void drawMirrorOutline(QPainter& painter, const Lattice& lattice, const Viewport& viewport, QPoint mirror,
                       OutlineKind kind)
{
    const QPointF centre = viewport.toPixels(lattice.centreUm(mirror));
    const double half = lattice.columnPitchUm * viewport.pixelsPerUm / 2;
    QPainterPath outline;
    if (half < 4) {
        // The pointer itself shows a hovered mirror as well as a ring would.
        if (kind == OutlineKind::Hovered)
            return;
        outline.addEllipse(centre, 6, 6);
    } else if (lattice.isDiamond()) {
        outline.addPolygon(QPolygonF({{-half, 0}, {0, -half}, {half, 0}, {0, half}}).translated(centre));
        outline.closeSubpath();
    } else {
        outline.addRect(QRectF(-half, -half, 2 * half, 2 * half).translated(centre));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.strokePath(outline, QPen(QColor(0, 0, 0, 170), 4));
    painter.strokePath(outline, QPen(kind == OutlineKind::Marked ? overlayAccent : overlayInk, 2));
}

void drawViewMessage(QPainter& painter, const QRect& view, const QString& message)
{
    if (message.isEmpty())
        return;
    constexpr int flags = Qt::AlignCenter | Qt::TextWordWrap;
    const int inset = std::max(view.width() / 8, (view.width() - 420) / 2);
    const QRect text = painter.fontMetrics().boundingRect(view.adjusted(inset, 0, -inset, 0), flags, message);
    drawOverlayPlate(painter, text.adjusted(-14, -10, 14, 10));
    painter.drawText(text, flags, message);
}

} // namespace mb
