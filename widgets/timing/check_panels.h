#pragma once

#include "widgets/document/workbench.h"

#include <QWidget>

namespace mb {

class VerdictTable;

/// Every limit of the project's controller and port, with value, margin and source.
class LimitsPanel : public QWidget {
    Q_OBJECT

public:
    explicit LimitsPanel(Workbench& workbench);

private:
    void refresh();

    Workbench& m_workbench;
    VerdictTable* m_table;
    VerdictLabel* m_remark;
};

/// The project's timing beside what the connected controller measures.
class MeasuredPanel : public QWidget {
    Q_OBJECT

public:
    explicit MeasuredPanel(Workbench& workbench);

private:
    void refresh();

    Workbench& m_workbench;
    VerdictTable* m_table;
    VerdictLabel* m_remark;
};

} // namespace mb
