#include "widgets/timing/lane_panel.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPainter>

#include <algorithm>

namespace mb {
namespace {

QColor laneBitColor(const QString& bit)
{
    const LedSet colour{
        .red = bit.startsWith(u'R'), .green = bit.startsWith(u'G'), .blue = bit.startsWith(u'B')};
    return colour == LedSet() ? mutedTextColor() : ledColor(colour);
}

void paintLaneBit(QPainter& painter, const QRectF& cell, const QString& bit, const QColor& text)
{
    constexpr double slope = 5;
    QColor color = laneBitColor(bit);
    painter.setPen(color);
    color.setAlpha(bit.isEmpty() ? 0 : 55);
    painter.setBrush(color);
    const double middle = cell.center().y();
    painter.drawPolygon(QPolygonF({{cell.left(), middle},
                                   {cell.left() + slope, cell.top()},
                                   {cell.right() - slope, cell.top()},
                                   {cell.right(), middle},
                                   {cell.right() - slope, cell.bottom()},
                                   {cell.left() + slope, cell.bottom()}}));
    painter.setPen(text);
    painter.drawText(cell, Qt::AlignCenter, bit.isEmpty() ? QString("–") : bit);
}

} // namespace

LaneDiagram::LaneDiagram(QWidget* parent) : QWidget(parent)
{
    describe(this, "lane_diagram", tr("Lane diagram"),
             tr("Each lane sends seven bits in one cycle of the pixel clock, from left to right. DE is data "
                "enable; HS and VS are the syncs."));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void LaneDiagram::setLanes(const std::vector<LvdsLane>& lanes)
{
    m_lanes = lanes;
    QStringList spoken;
    for (const LvdsLane& lane : lanes)
        spoken << fill("%1: %2", lane.name, QStringList(lane.bits.begin(), lane.bits.end()).join(u' '));
    setAccessibleDescription(spoken.join("; "));
    updateGeometry();
    update();
}

QSize LaneDiagram::minimumSizeHint() const
{
    return QSize(17, static_cast<int>(m_lanes.size()) + 1) * (fontMetrics().height() + 4);
}

void LaneDiagram::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor text = palette().color(QPalette::WindowText);
    const double left = fontMetrics().horizontalAdvance("DATA00");
    const double slot = (width() - left - 2) / bitsPerLaneCycle;
    const double pitch =
        std::min(height() / static_cast<double>(m_lanes.size() + 1), 2.2 * fontMetrics().height());
    const auto cellAt = [&](int row, int bit) {
        return QRectF(left + bit * slot, row * pitch + 2, slot, pitch - 4);
    };
    const auto nameRow = [&](int row, const QString& name) {
        painter.setPen(text);
        painter.drawText(QRectF(0, row * pitch, left, pitch), Qt::AlignVCenter, name);
    };

    // The link's clock is high for four of the seven slots, and rises two slots before a cycle's first bit.
    nameRow(0, tr("Clock"));
    QPolygonF clock;
    for (int bit = 0; bit < bitsPerLaneCycle; ++bit) {
        const QRectF cell = cellAt(0, bit);
        const double level = bit < 2 || bit > 4 ? cell.top() : cell.bottom();
        clock << QPointF(cell.left(), level) << QPointF(cell.right(), level);
    }
    painter.drawPolyline(clock);

    int row = 0;
    for (const LvdsLane& lane : m_lanes) {
        nameRow(++row, lane.name);
        for (int bit = 0; bit < bitsPerLaneCycle; ++bit)
            paintLaneBit(painter, cellAt(row, bit), lane.bits[bit], text);
    }
}

LanePanel::LanePanel(Document& document)
    : m_document(document), m_mapping(new QComboBox), m_remark(hintLabel()), m_diagram(new LaneDiagram)
{
    describe(m_mapping, "lane_mapping", tr("Pixel mapping"),
             tr("How the transmitter spreads a pixel's bits over the lanes. The controller must be set to "
                "the same."));
    QWidget* side = boxed(columnOf({m_mapping, m_remark, nullptr}));
    side->setFixedWidth(16 * fontMetrics().height());
    setLayout(rowOf({m_diagram, side}));
    connect(m_mapping, &QComboBox::currentIndexChanged, this, [this](int index) {
        m_document.edit(tr("Change pixel mapping"),
                        [index](Project& project) { project.settings.fpdMapping = index + 1; });
    });
    connect(&document, &Document::projectChanged, this, &LanePanel::refresh);
    refresh();
}

void LanePanel::refresh()
{
    const std::vector<LaneMap>& maps = videoLimits(m_document.project().chipset()).laneMaps;
    if (maps.empty())
        return;
    const QSignalBlocker quiet(m_mapping);
    m_mapping->clear();
    for (const LaneMap& map : maps)
        m_mapping->addItem(map.name);
    const int chosen = std::clamp(m_document.project().settings.fpdMapping, 1, m_mapping->count()) - 1;
    m_mapping->setCurrentIndex(chosen);
    m_mapping->setEnabled(maps.size() > 1);
    m_diagram->setLanes(maps[chosen].lanes);
    m_remark->setText(fill("%1 (%2)", maps[chosen].remark, maps[chosen].source));
}

} // namespace mb
