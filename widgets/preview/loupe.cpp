#include "widgets/preview/loupe.h"

#include "widgets/common/controls.h"
#include "widgets/preview/mirror_view.h"
#include "widgets/preview/view_overlays.h"
#include <QPainter>

namespace mb {
namespace {

// A diamond's pitch is its diagonal, so these make the mirrors alike in size.
constexpr double diamondPitchPx = 28;
constexpr double squarePitchPx = 20;

} // namespace

Loupe::Loupe(const MirrorView& view) : m_view(view)
{
    describe(this, "previewLoupe", tr("Loupe"),
             tr("The mirrors under the pointer, or at the ring in the array above, one by one"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(120, 80);
    connect(&view, &MirrorView::contentChanged, this, qOverload<>(&QWidget::update));
    connect(&view, &MirrorView::currentMirrorChanged, this, qOverload<>(&QWidget::update));
    connect(&view, &MirrorView::viewportChanged, this, qOverload<>(&QWidget::update));
}

void Loupe::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    const Lattice& lattice = m_view.lattice();
    if (lattice.sizeUm().isEmpty() || !m_view.message().isEmpty()) {
        painter.fillRect(rect(), m_view.arrayStyle().surroundColor);
        return;
    }
    const double pixelsPerUm = (lattice.isDiamond() ? diamondPitchPx : squarePitchPx) / lattice.columnPitchUm;
    const Viewport viewport{lattice.centreUm(m_view.spot()) - QRectF(rect()).center() / pixelsPerUm,
                            pixelsPerUm};
    const double ratio = devicePixelRatioF();
    QImage frame(qCeil(width() * ratio), qCeil(height() * ratio), QImage::Format_RGB32);
    frame.setDevicePixelRatio(ratio);
    renderFrame(frame, m_view.content(), lattice, {viewport.originUm, pixelsPerUm * ratio},
                m_view.arrayStyle());
    painter.drawImage(QPoint(), frame);
    drawMirrorOutline(painter, lattice, viewport, m_view.spot(), OutlineKind::Hovered);
    drawScaleBar(painter, rect(), viewport);
}

} // namespace mb
