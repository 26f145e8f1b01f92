#pragma once

#include "widgets/document/workbench.h"

#include <QToolBar>

class QDockWidget;
class QPushButton;
class QToolButton;

namespace mb {

/// Problems and Log, folded: a tab that opens each, and the worst problem with its fix. Its height never
/// changes, and a dock opens only when the user asks, so a problem that comes or goes moves nothing.
class MessageBar : public QToolBar {
    Q_OBJECT
public:
    MessageBar(Workbench& workbench, QDockWidget* problems, QDockWidget* log);

    /// For a moment at which the window changes anyway.
    void foldEmptyProblems();

private:
    QToolButton* createTab(const QString& name, QDockWidget* dock, QDockWidget* other,
                           const QKeySequence& keys, const QString& help);
    void showWorst();

    Workbench& m_workbench;
    QDockWidget* m_problems;
    VerdictLabel* m_summary;
    QPushButton* m_reveal;
    QPushButton* m_fix;
    std::optional<Finding> m_worst;
};

} // namespace mb
