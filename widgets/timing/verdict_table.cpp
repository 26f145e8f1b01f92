#include "widgets/timing/verdict_table.h"

#include "widgets/common/column_fit.h"
#include "widgets/common/controls.h"
#include "widgets/common/verdict.h"

namespace mb {

VerdictTable::VerdictTable(const QStringList& headings)
{
    setHeaderLabels(headings);
    setRootIsDecorated(false);

    setAlternatingRowColors(true);
    setAllColumnsShowFocus(true);
    new ColumnFit(this, columnCount() - 1);
    connect(this, &QTreeWidget::itemActivated, this,
            [this](QTreeWidgetItem* item) { emit fieldActivated(item->data(0, Qt::UserRole).toString()); });
}

void VerdictTable::setRows(const std::vector<Row>& rows)
{
    while (topLevelItemCount() > std::ssize(rows))
        delete takeTopLevelItem(topLevelItemCount() - 1);
    int index = 0;
    for (const Row& row : rows) {
        QTreeWidgetItem* item = index < topLevelItemCount() ? topLevelItem(index) : new QTreeWidgetItem(this);
        item->setIcon(0, verdictIcon(row.severity ? verdictOf(*row.severity) : Verdict::Good));
        item->setData(0, Qt::UserRole, row.field);
        for (int column = 0; column < row.cells.size(); ++column) {
            item->setText(column, row.cells[column]);
            item->setToolTip(column, toolTipText(row.explanation));
        }
        ++index;
    }
}

} // namespace mb
