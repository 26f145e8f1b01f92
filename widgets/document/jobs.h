#pragma once

#include "engine/core/progress.h"

#include <QObject>

#include <functional>
#include <memory>

class QThread;

namespace mb {

/// Runs slow work off the interface thread, one piece at a time. Only the newest piece matters: starting
/// another cancels the one that runs and drops its result. Destruction cancels and waits.
class Job : public QObject {
    Q_OBJECT

public:
    /// Runs on the interface thread, with the result of the work.
    using Then = std::function<void()>;
    /// Runs on a worker thread, so it captures copies and touches no widget.
    using Work = std::function<Then(const Progress&)>;

    explicit Job(QObject* parent = nullptr);
    ~Job() override;

    void start(Work work);
    void cancel();
    [[nodiscard]] bool isRunning() const { return m_thread != nullptr; }
    /// Whether any job of the program is running.
    static bool anyRunning();

signals:
    void progressed(qint64 done, qint64 total, const QString& detail);
    /// The work, or what followed it, threw. If nobody listens, anything but an Error is reported as
    /// unexpected.
    void failed(const QString& message);
    /// Nothing runs any more, whatever the outcome.
    void idle();

private:
    struct Run;

    void launch();
    void finish();

    Work m_waiting;
    std::shared_ptr<Run> m_run;
    QThread* m_thread = nullptr;
};

} // namespace mb
