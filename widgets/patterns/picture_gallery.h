#pragma once

#include "engine/workflow/picture_library.h"
#include "widgets/document/thumbnails.h"

#include <QAbstractListModel>
#include <QStyledItemDelegate>

namespace mb {

/// Pictures of the project's library as thumbnails, each above its name and its use.
class PictureGallery : public QAbstractListModel {
    Q_OBJECT

public:
    static constexpr QSize thumbnailRoom{112, 70};

    explicit PictureGallery(QObject* parent);

    /// A view keeps its selection if they are the same pictures as before, however these have changed.
    void show(const Project& project, std::vector<LibraryPicture> pictures);

    [[nodiscard]] const LibraryPicture& at(int row) const { return m_pictures.at(row); }
    /// -1 if it is not shown.
    [[nodiscard]] int rowOf(PictureId id) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

private:
    void announceChange();
    [[nodiscard]] QImage thumbnailOf(PictureId id) const;

    Project m_project;
    std::vector<LibraryPicture> m_pictures;
    mutable Thumbnails m_thumbnails;
};

/// Gives every cell of a gallery the same room, whatever its texts.
class PictureCellDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

} // namespace mb
