#pragma once

#include <QTableWidget>

#include <vector>

namespace mb {

/// A read-only table of plain text that wraps, and whose last column takes the room that is left.
class TextTable : public QTableWidget {
    Q_OBJECT

public:
    explicit TextTable(const QStringList& headings);

    /// The selection stays on the rows that still exist.
    void setRows(const std::vector<QStringList>& rows);
    /// In ascending order.
    [[nodiscard]] std::vector<int> selectedRows() const;
};

} // namespace mb
