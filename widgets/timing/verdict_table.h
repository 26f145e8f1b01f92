#pragma once

#include "engine/core/finding.h"

#include <QTreeWidget>

namespace mb {

/// A flat, read-only table whose rows begin with a verdict's icon.
class VerdictTable : public QTreeWidget {
    Q_OBJECT

public:
    struct Row {
        std::optional<Severity> severity; ///< nothing where all is well
        QStringList cells;
        QString explanation;
        QString field; ///< the control that the row is about
    };

    explicit VerdictTable(const QStringList& headings);

    /// Keeps the scroll position, so that a row can be watched while its value is edited.
    void setRows(const std::vector<Row>& rows);

signals:
    void fieldActivated(const QString& field);
};

} // namespace mb
