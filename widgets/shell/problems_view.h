#pragma once

#include "widgets/document/workbench.h"

#include <QTreeWidget>

namespace mb {

/// The project's findings. Each leads to its field and offers its fix.
class ProblemsView : public QTreeWidget {
    Q_OBJECT
public:
    explicit ProblemsView(Workbench& workbench);

signals:
    /// "Problems", with the number of errors and warnings if there are any.
    void titleChanged(const QString& title);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void refresh();
    void addFinding(const Finding& finding);
    void applyFix(int row);

    Workbench& m_workbench;
    Findings m_findings;
};

} // namespace mb
