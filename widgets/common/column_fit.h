#pragma once

#include <QObject>

#include <vector>

class QAbstractItemView;
class QHeaderView;
class QTableView;
class QTreeView;

namespace mb {

/// Shows a view's cells whole: each column gets the width of its longest text, and where there is not room
/// for that, the widest columns wrap and their rows grow. It belongs to the view, and follows its size and
/// content.
class ColumnFit : public QObject {
    Q_OBJECT
public:
    /// `spareColumn` takes the room that is left.
    ColumnFit(QTableView* table, int spareColumn);
    ColumnFit(QTreeView* tree, int spareColumn);

    /// For a column that is typed into, which should not change with each value.
    void setLeastWidth(int column, int width);

signals:
    void fitted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    ColumnFit(QAbstractItemView* view, QHeaderView* header, int spareColumn);
    void fitSoon();
    void fit();
    [[nodiscard]] std::vector<int> columnWidths() const;

    QAbstractItemView* m_view;
    QHeaderView* m_header;
    int m_spareColumn;
    std::vector<int> m_leastWidths;
    bool m_isDue = false;
};

} // namespace mb
