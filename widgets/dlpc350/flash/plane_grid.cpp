#include "widgets/dlpc350/flash/plane_grid.h"

#include "engine/dlpc350/flash/flash_limits.h"
#include "engine/pattern/bit_planes.h"
#include "widgets/common/controls.h"

#include <QHeaderView>
#include <QPainter>

namespace mb::dlpc350 {
namespace {

constexpr int planesInChannel = 8;
constexpr int planeThumbnailWidth = 44;

QImage planeThumbnail(const QImage& picture, int plane, QSize size)
{
    QImage thumbnail = unpackLevels(picture, plane, 1)
                           .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                           .convertToFormat(QImage::Format_RGB32);
    QPainter painter(&thumbnail);
    painter.setPen(Qt::gray);
    painter.drawRect(thumbnail.rect().adjusted(0, 0, -1, -1));
    return thumbnail;
}

} // namespace

PlaneGrid::PlaneGrid() : QTableWidget(planesInChannel, planesInPicture / planesInChannel)
{
    describe(this, "planes", tr("Bit planes"),
             tr("The 24 one-bit planes of the selected picture. Choose one to see it in the preview. "
                "Their names say where a plane is stored, not which LED lights it."));
    setEditTriggers(NoEditTriggers);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setIconSize(flashLimits()
                    .lattice.sizeUm()
                    .scaled(planeThumbnailWidth, planeThumbnailWidth, Qt::KeepAspectRatio)
                    .toSize());
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
        header->hide();
        header->setSectionResizeMode(QHeaderView::Stretch);
    }
    setFixedWidth(columnCount() * (planeThumbnailWidth + fontMetrics().horizontalAdvance("G0") + 24));
    for (int plane = 0; plane < planesInPicture; ++plane)
        setItem(plane % planesInChannel, plane / planesInChannel, new QTableWidgetItem(planeName(plane)));
    setEnabled(false);
    connect(this, &QTableWidget::itemSelectionChanged, this, [this] {
        for (const QTableWidgetItem* cell : selectedItems())
            emit planeChosen(cell->column() * planesInChannel + cell->row());
    });
}

QTableWidgetItem* PlaneGrid::cellOf(int plane) const
{
    return item(plane % planesInChannel, plane / planesInChannel);
}

void PlaneGrid::setPicture(const Picture& picture)
{
    if (picture == m_picture)
        return;
    m_picture = picture;
    m_job.cancel();
    clearSelection();
    setEnabled(!picture.isNull());
    for (int plane = 0; plane < planesInPicture; ++plane)
        cellOf(plane)->setIcon({});
    if (picture.isNull())
        return;
    m_job.start(
        [this, picture, size = iconSize() * devicePixelRatioF()](const Progress& progress) -> Job::Then {
            const QImage pixels = picture.image();
            std::vector<QImage> thumbnails;
            for (int plane = 0; plane < planesInPicture; ++plane) {
                progress.report(plane, planesInPicture);
                thumbnails.push_back(planeThumbnail(pixels, plane, size));
            }
            return [this, thumbnails] {
                for (int plane = 0; plane < planesInPicture; ++plane)
                    cellOf(plane)->setIcon(QPixmap::fromImage(thumbnails[plane]));
            };
        });
}

} // namespace mb::dlpc350
