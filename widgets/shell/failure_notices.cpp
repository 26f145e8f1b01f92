#include "widgets/shell/failure_notices.h"

#include "engine/core/text.h"
#include "widgets/common/failures.h"

#include <QTextStream>

namespace mb {

FailureNotices::FailureNotices(Workbench& workbench) : m_workbench(workbench)
{
    // Queued, because no widget may be shown from another thread or while one is painted.
    connect(&UnexpectedFailures::instance(), &UnexpectedFailures::occurred, this, &FailureNotices::announce,
            Qt::QueuedConnection);
}

void FailureNotices::announce(const QString& message)
{
    // A timer or a painting that fails does so again and again, which would bury every other notice.
    const bool isEcho = message == m_lastMessage && !m_echoEnd.hasExpired();
    m_lastMessage = message;
    m_echoEnd.setRemainingTime(std::chrono::seconds(3));
    if (isEcho)
        return;
    QTextStream(stderr) << "mirrorbench: " << message << '\n';
    emit m_workbench.notice(Verdict::Bad,
                            fill(tr("Something failed unexpectedly. Your work is kept. %1"), message));
}

} // namespace mb
