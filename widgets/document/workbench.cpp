#include "widgets/document/workbench.h"

#include "engine/core/error.h"

namespace mb {

Workbench::~Workbench()
{
    qDeleteAll(findChildren<Job*>(Qt::FindDirectChildrenOnly));
}

void Workbench::runTask(const QString& title, Job::Work work)
{
    auto* job = new Job(this);
    connect(job, &Job::failed, this, [this](const QString& message) { emit notice(Verdict::Bad, message); });
    watchTask(title, job);
    connect(job, &Job::idle, job, &QObject::deleteLater);
    job->start(std::move(work));
}

void Workbench::watchTask(const QString& title, Job* job)
{
    ++m_runningTasks;
    connect(job, &Job::idle, this, [this] { --m_runningTasks; });
    emit taskStarted(title, job);
}

void Workbench::setMeasuredSignal(const std::optional<MeasuredSignal>& signal)
{
    if (signal == m_measuredSignal)
        return;
    m_measuredSignal = signal;
    emit measuredSignalChanged();
}

bool Workbench::attempt(const std::function<void()>& action)
{
    try {
        action();
        return true;
    } catch (const Error& error) {
        emit notice(Verdict::Bad, error.message());
        return false;
    }
}

} // namespace mb
