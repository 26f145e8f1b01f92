#include "widgets/common/text_table.h"

#include "widgets/common/column_fit.h"
#include "widgets/common/controls.h"

#include <QHeaderView>

#include <algorithm>

namespace mb {

TextTable::TextTable(const QStringList& headings) : QTableWidget(0, static_cast<int>(headings.size()))
{
    setHorizontalHeaderLabels(headings);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setTabKeyNavigation(false);
    setShowGrid(false);

    setAlternatingRowColors(true);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    new ColumnFit(this, columnCount() - 1);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void TextTable::setRows(const std::vector<QStringList>& rows)
{

    constexpr int longestToolTip = 1000;
    setRowCount(static_cast<int>(rows.size()));
    for (int row = 0; row < rowCount(); ++row) {
        for (int column = 0; column < columnCount(); ++column) {
            auto* cell = new QTableWidgetItem(rows[row].value(column));
            cell->setToolTip(toolTipText(cell->text().left(longestToolTip)));
            setItem(row, column, cell);
        }
    }
}

std::vector<int> TextTable::selectedRows() const
{
    std::vector<int> rows;
    for (const QModelIndex& index : selectionModel()->selectedRows())
        rows.push_back(index.row());
    std::ranges::sort(rows);
    return rows;
}

} // namespace mb
