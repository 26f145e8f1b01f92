#include "widgets/patterns/picture_gallery.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"

#include <algorithm>

namespace mb {

PictureGallery::PictureGallery(QObject* parent) : QAbstractListModel(parent)
{
    connect(&m_thumbnails, &Thumbnails::ready, this, &PictureGallery::announceChange);
}

void PictureGallery::show(const Project& project, std::vector<LibraryPicture> pictures)
{
    const bool areSame =
        std::ranges::equal(pictures, m_pictures, {}, &LibraryPicture::id, &LibraryPicture::id);
    if (!areSame)
        beginResetModel();
    m_project = project;
    m_pictures = std::move(pictures);
    if (areSame)
        announceChange();
    else
        endResetModel();
}

void PictureGallery::announceChange()
{
    if (rowCount() > 0)
        emit dataChanged(index(0), index(rowCount() - 1));
}

int PictureGallery::rowOf(PictureId id) const
{
    const auto picture = std::ranges::find(m_pictures, id, &LibraryPicture::id);
    return picture == m_pictures.end() ? -1 : static_cast<int>(picture - m_pictures.begin());
}

int PictureGallery::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_pictures.size());
}

QVariant PictureGallery::data(const QModelIndex& index, int role) const
{
    const LibraryPicture& picture = at(index.row());
    switch (role) {
    case Qt::DisplayRole:
        return fill("%1\n%2", picture.name, useSummary(picture));
    case Qt::ToolTipRole:
        return toolTipText(fill("%1\n%2", picture.name, describeOrigin(picture)));
    case Qt::DecorationRole:
        return thumbnailOf(picture.id);
    default:
        return {};
    }
}

QImage PictureGallery::thumbnailOf(PictureId id) const
{
    constexpr int sharpness = 2;
    const QSize size =
        m_project.lattice().sizeUm().scaled(thumbnailRoom, Qt::KeepAspectRatio).toSize() * sharpness;
    const LibraryPixels pixels = libraryPixels(m_project, id);
    QImage image = m_thumbnails.find(pixels.key, size, pixels.make);
    if (image.isNull()) {
        image = QImage(size, QImage::Format_ARGB32);
        image.fill(qRgba(128, 128, 128, 40));
    }
    image.setDevicePixelRatio(sharpness);
    return image;
}

QSize PictureCellDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const
{
    return PictureGallery::thumbnailRoom + QSize(30, 2 * option.fontMetrics.height() + 14);
}

} // namespace mb
