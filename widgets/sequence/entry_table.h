#pragma once

#include "widgets/document/workbench.h"
#include "widgets/sequence/entry_model.h"

#include <QTableView>

namespace mb {

/// The editor of the sequence. An edit of one selected row goes to all selected rows.
class EntryTable : public QTableView {
    Q_OBJECT
public:
    explicit EntryTable(Workbench& workbench);

    [[nodiscard]] const Project& project() const { return m_workbench.project(); }
    [[nodiscard]] const EntryModel& entries() const { return *m_model; }
    /// In order.
    [[nodiscard]] std::vector<int> selectedRows() const;
    void selectRows(int first, int count);
    void toggleRow(int row);
    void goTo(int row, EntryColumn column);

    /// Until the editor closes, each change replaces the one before, and all make one undo step.
    void beginTyping();
    /// A null change, from text that cannot be read, leaves the rows as they were before the typing.
    void changeCells(const QModelIndex& cell, const EntryChange& change);
    void moveSelection(int before);

protected:
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index,
                                                         const QEvent* event) const override;
    void startDrag(Qt::DropActions actions) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dragMoveEvent(QDragMoveEvent* event) override;
    void dragLeaveEvent(QDragLeaveEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] int gapAt(int y) const;
    void abandonTyping();
    void sizeColumns();

    Workbench& m_workbench;
    EntryModel* m_model;
    std::optional<std::vector<SequenceEntry>> m_beforeTyping;
    bool m_isChanging = false;
    bool m_typedNonsense = false;
    int m_dropGap = -1;
};

} // namespace mb
