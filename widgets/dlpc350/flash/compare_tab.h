#pragma once

#include "widgets/document/workbench.h"

#include "widgets/common/text_table.h"
#include <QWidget>

class QGridLayout;
class QLineEdit;

namespace mb::dlpc350 {

/// Two images side by side. Until files are chosen, they are the project's base and what it would export.
class CompareTab : public QWidget {
    Q_OBJECT

public:
    explicit CompareTab(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLineEdit* addSide(QGridLayout* form, int row, const QString& name, const QString& label,
                       const QString& unchosen);
    void compare();

    Workbench& m_workbench;
    QLineEdit* m_first = nullptr;
    QLineEdit* m_second = nullptr;
    VerdictLabel* m_summary;
    TextTable* m_differences;
    Job m_job;
};

} // namespace mb::dlpc350
