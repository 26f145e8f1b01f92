#pragma once

#include "engine/pattern/pattern_reader.h"
#include "engine/pattern/picture.h"
#include "widgets/document/thumbnails.h"

#include <QAbstractListModel>

namespace mb {

/// The patterns of one set as thumbnails.
class PatternGallery : public QAbstractListModel {
    Q_OBJECT
public:
    static constexpr int thumbnailWidth = 112;

    explicit PatternGallery(QObject* parent);

    /// A null set shows nothing. Returns whether that is another set than before, or a changed one.
    bool showSet(const PatternSet* set, const Lattice& lattice);
    /// The files may have changed on disk.
    void reloadFiles();
    /// The pattern in grey, for the preview.
    [[nodiscard]] Picture picture(int index) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;

private:
    void refreshAll();

    std::optional<PatternSet> m_set;
    Lattice m_lattice;
    std::shared_ptr<PatternReader> m_reader;
    QByteArray m_key;
    mutable Thumbnails m_thumbnails;
};

} // namespace mb
