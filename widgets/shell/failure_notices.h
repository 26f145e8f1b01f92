#pragma once

#include "widgets/document/workbench.h"

#include <QDeadlineTimer>

namespace mb {

/// Tells the user of failures that no handler expected.
class FailureNotices : public QObject {
    Q_OBJECT
public:
    explicit FailureNotices(Workbench& workbench);

private:
    void announce(const QString& message);

    Workbench& m_workbench;
    QString m_lastMessage;
    QDeadlineTimer m_echoEnd;
};

} // namespace mb
