#pragma once

#include "widgets/document/workbench.h"

#include <QStatusBar>

#include <map>

namespace mb {

/// The status bar: a verdict for each part of the project, and the progress of slow work.
class StatusStrip : public QStatusBar {
    Q_OBJECT
public:
    explicit StatusStrip(Workbench& workbench);

    /// Every verdict that is showing, a line each.
    [[nodiscard]] QStringList verdicts() const;

private:
    void showTask(const QString& title, Job* job);

    std::map<StatusSlot, VerdictLabel*> m_slots;
};

} // namespace mb
