#include "widgets/document/jobs.h"

#include <QElapsedTimer>
#include <QMetaMethod>
#include <QThread>

#include <atomic>

#include "engine/core/error.h"
#include "widgets/common/failures.h"

namespace mb {

struct Job::Run {
    static inline std::atomic<int> living = 0;

    Run() { ++living; }
    ~Run() { --living; }
    Q_DISABLE_COPY_MOVE(Run)

    std::atomic<bool> cancelled = false;
    std::atomic<qint64> nextReportMs = 0;
    Then then;
    QString failure;
    bool isFailureForeseen = false;

    template <typename Step>
    void attempt(const Step& step)
    {
        try {
            step();
        } catch (const Cancelled&) {
            cancelled = true;
        } catch (const Error&) {
            failure = currentExceptionText();
            isFailureForeseen = true;
        } catch (...) {
            failure = currentExceptionText();
        }
    }
};

Job::Job(QObject* parent) : QObject(parent) {}

Job::~Job()
{
    cancel();
    if (m_thread != nullptr)
        m_thread->wait();
}

bool Job::anyRunning()
{
    return Run::living > 0;
}

void Job::start(Work work)
{
    cancel();
    m_waiting = std::move(work);
    if (m_thread == nullptr)
        launch();
}

void Job::cancel()
{
    m_waiting = nullptr;
    if (m_run)
        m_run->cancelled = true;
}

void Job::launch()
{
    m_run = std::make_shared<Run>();
    m_thread = QThread::create([this, run = m_run, work = std::exchange(m_waiting, nullptr)] {
        constexpr qint64 reportIntervalMs = 50;
        QElapsedTimer clock;
        clock.start();
        const Progress progress([&](qint64 done, qint64 total, const QString& detail) {
            if (clock.elapsed() >= run->nextReportMs) {
                run->nextReportMs = clock.elapsed() + reportIntervalMs;
                emit progressed(done, total, detail);
            }
            return !run->cancelled;
        });
        run->attempt([&] { run->then = work(progress); });
    });
    m_thread->setParent(this);
    connect(m_thread, &QThread::finished, this, &Job::finish);
    m_thread->start();
}

void Job::finish()
{
    m_thread->wait();
    std::exchange(m_thread, nullptr)->deleteLater();
    const std::shared_ptr<Run> run = std::exchange(m_run, nullptr);
    if (!run->cancelled && run->then)
        run->attempt(run->then);
    if (!run->cancelled && !run->failure.isEmpty()) {
        if (isSignalConnected(QMetaMethod::fromSignal(&Job::failed)))
            runGuarded([&] { emit failed(run->failure); });
        else if (!run->isFailureForeseen)
            reportUnexpectedFailure(run->failure);
    }
    if (m_waiting && m_thread == nullptr)
        launch();
    if (m_thread == nullptr)
        emit idle();
}

} // namespace mb
