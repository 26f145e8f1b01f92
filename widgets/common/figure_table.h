#pragma once

#include "engine/chipset/figure_sheet.h"
#include "widgets/common/verdict.h"

#include <QTableWidget>

namespace mb {

/// Named numbers that the user can enter or clear, each with a remark. It is as tall as its rows.
class FigureTable : public QTableWidget {
    Q_OBJECT

public:
    struct Row {
        QString key; ///< empty for a row that cannot be edited
        QString label;
        std::optional<double> value;
        QString unit;
        QString remark;
        QString source;
        std::optional<Verdict> verdict;
        double least = -1e6;
        double most = 1e6;
    };

    explicit FigureTable(const QStringList& headings);

    void setRows(const std::vector<Row>& rows);
    /// Each figure with its evidence as the remark.
    void setSheet(const FigureSheet& sheet);
    /// False if there is no such row.
    bool selectKey(const QString& key);

signals:
    /// Nothing for a cleared cell.
    void entered(const QString& key, std::optional<double> value);

private:
    void growToRows();
    void takeEntry(const QTableWidgetItem* cell);

    std::vector<Row> m_rows;
};

} // namespace mb
