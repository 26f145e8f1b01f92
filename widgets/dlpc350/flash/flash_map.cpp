#include "widgets/dlpc350/flash/flash_map.h"

#include "engine/core/text.h"
#include "engine/core/units.h"
#include "engine/dlpc350/flash/flash_limits.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/common/verdict.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <algorithm>

namespace mb::dlpc350 {
namespace {

constexpr double overviewBarHeight = 7;
constexpr double magnifiedBarTop = 17;

QColor flashRegionColor(const FlashRegion& region)
{
    if (region.end() > flashLimits().mostBytes())
        return verdictColor(Verdict::Bad);
    if (region.kind == RegionKind::Picture)
        return seriesColor(0).darker(region.picture % 2 == 0 ? 100 : 125);
    return region.kind == RegionKind::Configuration ? seriesColor(1) : mutedTextColor();
}

} // namespace

FlashMap::FlashMap(QWidget* parent) : QWidget(parent)
{
    setFixedHeight(static_cast<int>(magnifiedBarTop) + fontMetrics().height() + 10);
    describe(this, "flashMap", tr("Map of the flash"),
             tr("Above, the whole flash. Below, the used part magnified: firmware, start-up settings and "
                "pictures."));
}

void FlashMap::setRegions(std::vector<FlashRegion> regions)
{
    m_regions = std::move(regions);
    m_endOffset = 1;
    for (const FlashRegion& region : m_regions)
        m_endOffset = std::max(m_endOffset, region.end());
    update();
}

void FlashMap::setCurrentPicture(int index)
{
    m_currentPicture = index;
    update();
}

QRectF FlashMap::rectOf(const FlashRegion& region) const
{
    const double scale = width() / static_cast<double>(m_endOffset);
    return {static_cast<double>(region.offset) * scale, magnifiedBarTop,
            std::max(1.0, static_cast<double>(region.bytes) * scale), height() - magnifiedBarTop};
}

const FlashRegion* FlashMap::regionAt(QPointF point) const
{
    const auto underPointer = std::ranges::find_if(
        m_regions, [&](const FlashRegion& region) { return rectOf(region).contains(point); });
    return underPointer == m_regions.end() ? nullptr : &*underPointer;
}

bool FlashMap::event(QEvent* event)
{
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        if (const FlashRegion* region = regionAt(help->pos())) {
            QToolTip::showText(help->globalPos(),
                               fill(tr("%1: %2 at %3"), region->name, formatBytes(region->bytes),
                                    formatHex(region->offset, 6)),
                               this);
            return true;
        }
    }
    return QWidget::event(event);
}

void FlashMap::mousePressEvent(QMouseEvent* event)
{
    if (const FlashRegion* region = regionAt(event->position()); region != nullptr && region->picture >= 0)
        emit pictureClicked(region->picture);
}

void FlashMap::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(QRectF(0, magnifiedBarTop, width(), height()), gridColor());
    paintOverview(painter);
    for (const FlashRegion& region : m_regions)
        paintRegion(painter, region);
    const auto current = std::ranges::find(m_regions, m_currentPicture, &FlashRegion::picture);
    if (m_currentPicture >= 0 && current != m_regions.end()) {
        painter.setPen(QPen(palette().text(), 2));
        painter.drawRect(rectOf(*current).adjusted(0, 1, 0, -1));
    }
}

void FlashMap::paintOverview(QPainter& painter) const
{
    painter.fillRect(QRectF(0, 0, width(), overviewBarHeight), gridColor());
    if (m_regions.empty())
        return;
    const double scale = width() / static_cast<double>(std::max(m_endOffset, flashLimits().mostBytes()));
    for (const FlashRegion& region : m_regions) {
        painter.fillRect(QRectF(static_cast<double>(region.offset) * scale, 0,
                                static_cast<double>(region.bytes) * scale, overviewBarHeight),
                         flashRegionColor(region));
    }
    QColor beam = mutedTextColor();
    beam.setAlpha(45);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(beam);
    painter.drawPolygon(QPolygonF({{0, overviewBarHeight},
                                   {static_cast<double>(m_endOffset) * scale, overviewBarHeight},
                                   {static_cast<double>(width()), magnifiedBarTop},
                                   {0, magnifiedBarTop}}));
    painter.restore();
}

void FlashMap::paintRegion(QPainter& painter, const FlashRegion& region) const
{
    const QRectF box = rectOf(region);
    const QColor color = flashRegionColor(region);
    painter.fillRect(box.width() > 3 ? box.adjusted(0, 0, -1, 0) : box, color);
    painter.setPen(qGray(color.rgb()) > 135 ? Qt::black : Qt::white);
    const QString shortName = region.kind == RegionKind::Firmware ? tr("Firmware")
                              : region.picture >= 0               ? toText(region.picture)
                                                                  : QString();
    for (const QString& label : {region.name, shortName}) {
        if (fontMetrics().horizontalAdvance(label) + 6 <= box.width()) {
            painter.drawText(box, Qt::AlignCenter, label);
            return;
        }
    }
}

} // namespace mb::dlpc350
