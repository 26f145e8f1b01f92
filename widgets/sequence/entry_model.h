#pragma once

#include "engine/controller/sequencing.h"
#include "widgets/document/document.h"
#include "widgets/document/thumbnails.h"
#include "widgets/sequence/entry_columns.h"

#include <QAbstractTableModel>

namespace mb {

/// The sequence as a table. It only shows; EntryTable makes the edits.
class EntryModel : public QAbstractTableModel {
    Q_OBJECT
public:
    static constexpr QSize thumbnailSize{35, 22};
    static constexpr int faultIconSide = 14;

    EntryModel(Document& document, QObject* parent);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;

    /// Null while the table and the project disagree about the number of rows.
    [[nodiscard]] const SequenceEntry* entryAt(int row) const;
    /// Marks the row that the preview shows.
    void setShownRow(int row);

private:
    void followProject();
    void followCompilation();
    void refreshCells();
    [[nodiscard]] const Step* compiledAt(int row) const;
    [[nodiscard]] QString textOf(int row, EntryColumn column) const;
    [[nodiscard]] QImage thumbnailOf(int row) const;
    [[nodiscard]] const EntryFaults* faultAt(const QModelIndex& index) const;

    Document& m_document;
    int m_rows = 0;
    int m_shownRow = -1;

    std::vector<EntryFaults> m_faults;
    mutable Thumbnails m_thumbnails;
};

} // namespace mb
