#include "widgets/common/figure_table.h"

#include "engine/core/text.h"
#include "widgets/common/column_fit.h"
#include "widgets/common/controls.h"
#include "widgets/common/quantity.h"

#include <QHeaderView>

namespace mb {

FigureTable::FigureTable(const QStringList& headings) : QTableWidget(0, 3)
{
    setHorizontalHeaderLabels(headings);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);

    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    auto* columns = new ColumnFit(this, 2);
    columns->setLeastWidth(1, 110);
    connect(columns, &ColumnFit::fitted, this, &FigureTable::growToRows);
    setTabKeyNavigation(false);
    setSelectionMode(SingleSelection);
    setEditTriggers(DoubleClicked | SelectedClicked | EditKeyPressed | AnyKeyPressed);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QTableWidget::itemChanged, this, &FigureTable::takeEntry);
}

void FigureTable::setRows(const std::vector<Row>& rows)
{
    const QSignalBlocker quiet(this);
    m_rows = rows;
    setRowCount(static_cast<int>(rows.size()));
    for (int index = 0; index < rowCount(); ++index) {
        const Row& row = m_rows[index];
        const QStringList texts{row.label,
                                row.value ? (toText(*row.value, 6) + u' ' + row.unit).trimmed() : QString(),
                                row.remark};
        for (int column = 0; column < texts.size(); ++column) {
            if (item(index, column) == nullptr)
                setItem(index, column, new QTableWidgetItem);
            QTableWidgetItem* cell = item(index, column);
            cell->setText(texts[column]);
            cell->setToolTip(toolTipText((row.remark + u'\n' + row.source).trimmed()));
            cell->setFlags(cell->flags().setFlag(Qt::ItemIsEditable, column == 1 && !row.key.isEmpty()));
        }
        item(index, 2)->setData(Qt::SizeHintRole, {});
        item(index, 2)->setIcon(row.verdict ? verdictIcon(*row.verdict) : QIcon());
    }
    growToRows();
}

void FigureTable::growToRows()
{
    setFixedHeight(horizontalHeader()->sizeHint().height() + verticalHeader()->length() + 2 * frameWidth());
}

void FigureTable::setSheet(const FigureSheet& sheet)
{
    std::vector<Row> rows;
    for (const FigureSheet::Row& row : sheet.rows) {
        const std::optional<Figure> figure = row.figure();
        const QString source = row.entered ? QString() : figure ? figure->source : row.hint;
        rows.push_back({row.spec.key,
                        row.spec.label,
                        figure ? std::optional(figure->value) : std::nullopt,
                        row.spec.unit,
                        source.isEmpty() ? row.evidence() : fill("%1 (%2)", source, row.evidence()),
                        {},
                        std::nullopt,
                        row.spec.least,
                        row.spec.most});
    }
    setRows(rows);
}

bool FigureTable::selectKey(const QString& key)
{
    const auto keyed = std::ranges::find(m_rows, key, &Row::key);
    if (keyed != m_rows.end())
        setCurrentCell(static_cast<int>(keyed - m_rows.begin()), 1);
    return keyed != m_rows.end();
}

void FigureTable::takeEntry(const QTableWidgetItem* cell)
{
    const int index = cell->row();
    const Row row = m_rows.at(index);
    const QString text = cell->text().trimmed();
    const std::optional<double> value = parseQuantity(text, row.unit);
    setRows(std::vector(m_rows));
    if (text.isEmpty() || (value && *value >= row.least && *value <= row.most)) {
        emit entered(row.key, value);
        return;
    }
    // The row keeps its height, so that those below it stay in place.
    const QString refusal = fill(tr("Not taken: give a number from %1 to %2"), row.least, row.most);
    const QSignalBlocker quiet(this);
    item(index, 2)->setData(Qt::SizeHintRole, QSize(0, rowHeight(index) - 1));
    item(index, 2)->setText(refusal);
    item(index, 2)->setIcon(verdictIcon(Verdict::Bad));
}

} // namespace mb
