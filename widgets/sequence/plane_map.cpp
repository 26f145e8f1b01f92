#include "widgets/sequence/plane_map.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/sequence/entry_columns.h"

#include "engine/project/sequence_edits.h"
#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace mb {
namespace {

constexpr int mapLeft = 74;
constexpr int mapTop = 30;

} // namespace

PlaneMap::PlaneMap(Workbench& workbench) : m_workbench(workbench)
{
    setObjectName("planeMap");
    setAccessibleName(tr("Map of patterns in bit planes"));
    connect(&workbench.document(), &Document::compiled, this, &PlaneMap::followCompilation);
    followCompilation();
}

void PlaneMap::followCompilation()
{
    const std::vector<Step>& steps = m_workbench.document().compilation().sequence().steps;
    std::map<std::tuple<int, int, int>, std::vector<int>> users;
    for (int row = 0; row < std::ssize(steps); ++row) {
        if (const Step& step = steps[row]; step.planes)
            users[{step.picture, step.planes->first, step.planes->bitDepth}].push_back(row);
    }
    m_pictures.clear();
    m_blocks.clear();
    for (auto& [place, entries] : users) {
        const auto [picture, first, depth] = place;
        if (m_pictures.empty() || m_pictures.back() != picture)
            m_pictures.push_back(picture);
        m_blocks.push_back({static_cast<int>(m_pictures.size()) - 1, first, depth, std::move(entries)});
    }
    // A few pictures get rows tall enough for names written upwards; many get entry numbers only.
    const auto rows = static_cast<int>(m_pictures.size());
    m_rowHeight = rows <= 3 ? 124 : 40;
    setMinimumHeight(mapTop + rows * m_rowHeight + 4);
    update();
}

QRectF PlaneMap::planesRect(int row, int first, int count) const
{
    const double planeWidth = (width() - mapLeft - 8.0) / planesInPicture;
    return QRectF(mapLeft + first * planeWidth, mapTop + row * m_rowHeight, count * planeWidth, m_rowHeight)
        .adjusted(1, 2, -1, -2);
}

const PlaneMap::Block* PlaneMap::blockAt(QPoint position) const
{
    const auto underPointer = std::ranges::find_if(m_blocks, [&](const Block& block) {
        return planesRect(block.row, block.firstPlane, block.bitDepth).contains(position);
    });
    return underPointer == m_blocks.end() ? nullptr : &*underPointer;
}

QString PlaneMap::nameOf(const Block& block) const
{
    const Project& project = m_workbench.project();
    const int row = block.entries.front();
    if (row < std::ssize(project.sequence.entries) &&
        std::holds_alternative<SetPattern>(project.sequence.entries[row].pattern))
        return patternTitle(project, project.sequence.entries[row]);
    return fill(tr("Entry %1"), row + 1);
}

void PlaneMap::paintBlock(QPainter& painter, const Block& block) const
{
    QRectF box = planesRect(block.row, block.firstPlane, block.bitDepth);
    QColor tint = seriesColor(block.bitDepth - 1);
    painter.setPen(tint);
    tint.setAlphaF(0.25F);
    painter.setBrush(tint);
    painter.drawRoundedRect(box, 3, 3);

    painter.save();
    painter.translate(box.center());
    QString text = nameOf(block);
    if (fontMetrics().horizontalAdvance(text) > box.width() - 6) {
        if (box.height() > box.width() * 2) {
            painter.rotate(-90);
            box = box.transposed();
        } else {
            text = toText(block.entries.front() + 1);
            QFont small = font();
            small.setPixelSize(9);
            painter.setFont(small);
        }
    }
    box.moveCenter({});
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(box, Qt::AlignCenter,
                     painter.fontMetrics().elidedText(text, Qt::ElideMiddle, qFloor(box.width())));
    painter.restore();
}

void PlaneMap::paintEvent(QPaintEvent* event)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_blocks.empty()) {
        painter.setPen(mutedTextColor());
        painter.drawText(rect(), Qt::AlignCenter, tr("No entry uses a bit plane."));
        return;
    }
    const std::array<LedSet, 3> channels{{{.green = true}, {.red = true}, {.blue = true}}};
    for (int plane = 0; plane < planesInPicture; ++plane) {
        const QRectF column = planesRect(0, plane, 1);
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(QRectF(column.left() - 2, 4, column.width() + 4, mapTop - 10), Qt::AlignCenter,
                         planeName(plane));
        painter.fillRect(QRectF(column.left(), mapTop - 5, column.width(), 3),
                         ledColor(channels.at(plane / 8)));
    }
    const bool streamed = m_workbench.document().compilation().sequence().isStreamed;
    const auto isInView = [&](int row) { return planesRect(row, -4, 32).intersects(event->rect()); };
    for (int row = 0; row < std::ssize(m_pictures); ++row) {
        if (!isInView(row))
            continue;
        painter.setPen(palette().color(QPalette::Text));
        painter.drawText(QRectF(0, mapTop + row * m_rowHeight, mapLeft - 4, m_rowHeight),
                         Qt::AlignRight | Qt::AlignVCenter,
                         fill(streamed ? tr("Frame %1") : tr("Picture %1"), m_pictures[row]));
        painter.setPen(gridColor());
        for (int plane = 0; plane < planesInPicture; ++plane)
            painter.drawRoundedRect(planesRect(row, plane, 1), 3, 3);
    }
    for (const Block& block : m_blocks) {
        if (!isInView(block.row))
            continue;
        painter.fillRect(planesRect(block.row, block.firstPlane, block.bitDepth), palette().base());
        paintBlock(painter, block);
    }
}

bool PlaneMap::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QString text;
    if (const Block* block = blockAt(help->pos())) {
        QStringList entries;
        for (const int entry : block->entries)
            entries << toText(entry + 1);
        text = fill(tr("%1\nPlanes %2\nEntries: %3"), nameOf(*block),
                    planeRangeName(block->firstPlane, block->bitDepth),
                    entries.mid(0, 30).join(", ") + (entries.size() > 30 ? ", …" : ""));
    }
    QToolTip::showText(help->globalPos(), toolTipText(text), this);
    return true;
}

void PlaneMap::mousePressEvent(QMouseEvent* event)
{
    if (const Block* block = blockAt(event->pos()))
        emit m_workbench.preview().entryRequested(block->entries.front());
}

} // namespace mb
