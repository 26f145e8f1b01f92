#include "widgets/patterns/pattern_gallery.h"

#include "widgets/common/controls.h"

#include <QUuid>

namespace mb {

PatternGallery::PatternGallery(QObject* parent) : QAbstractListModel(parent)
{
    connect(&m_thumbnails, &Thumbnails::ready, this, &PatternGallery::refreshAll);
}

bool PatternGallery::showSet(const PatternSet* set, const Lattice& lattice)
{
    const auto shown = set != nullptr ? std::optional(*set) : std::nullopt;
    if (shown == m_set && lattice == m_lattice)
        return false;
    beginResetModel();
    m_set = shown;
    m_lattice = lattice;
    m_reader = set != nullptr ? PatternReader::of(*set, lattice) : nullptr;
    endResetModel();
    reloadFiles();
    return true;
}

void PatternGallery::reloadFiles()
{
    m_key = QUuid::createUuid().toByteArray();
    m_thumbnails.clear();
    refreshAll();
}

void PatternGallery::refreshAll()
{
    if (rowCount() > 0)
        emit dataChanged(index(0), index(rowCount() - 1), {Qt::DecorationRole});
}

Picture PatternGallery::picture(int index) const
{
    return {m_key + QByteArray::number(index), m_lattice.mirrors(), [reader = m_reader, index] {
                return reader->levels(index).convertToFormat(QImage::Format_RGB32);
            }};
}

int PatternGallery::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() || !m_reader ? 0 : m_reader->count();
}

QVariant PatternGallery::data(const QModelIndex& index, int role) const
{
    constexpr int sharpness = 2;
    const int row = index.row();
    if (role == Qt::DisplayRole)
        return patternName(*m_set, row);
    if (role == Qt::ToolTipRole)
        return toolTipText(patternName(*m_set, row));
    if (role != Qt::DecorationRole)
        return {};
    const QSize size =
        m_lattice.sizeUm().scaled(thumbnailWidth, thumbnailWidth * 0.625, Qt::KeepAspectRatio).toSize() *
        sharpness;
    QImage image = m_thumbnails.find(QByteArray::number(row), size,
                                     [reader = m_reader, row] { return reader->levels(row); });
    if (image.isNull()) {
        image = QImage(size, QImage::Format_ARGB32);
        image.fill(qRgba(128, 128, 128, 40));
    }
    image.setDevicePixelRatio(sharpness);
    return image;
}

} // namespace mb
