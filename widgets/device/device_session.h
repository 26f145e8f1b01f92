#pragma once

#include "device/registry.h"
#include "widgets/document/workbench.h"

#include <QTimer>

#include <deque>

namespace mb {

/// The window's one connection. Requests are carried out in order, off the interface thread, and each is
/// dropped if the connection that it was meant for has ended.
class DeviceSession : public QObject {
    Q_OBJECT

public:
    /// Runs on a worker thread. If it throws ConsentNeeded and the user agrees, it runs again.
    using Action = std::function<Job::Then(Device&, const Consent&, const Progress&)>;

    DeviceSession(Workbench& workbench, QWidget* parent);
    ~DeviceSession() override;

    [[nodiscard]] const DeviceDriver& driver() const { return *m_driver; }
    /// Those of the device that is chosen.
    [[nodiscard]] const Interfaces& interfaces() const { return m_driver->interfacesOn(m_uri.bus); }
    /// The embedded one. It keeps its state while another device is connected.
    [[nodiscard]] const std::shared_ptr<Emulator>& emulator() const { return m_emulator; }
    /// All traffic.
    [[nodiscard]] const std::shared_ptr<TrafficLog>& log() const { return m_log; }
    /// The traffic with devices other than the embedded emulator.
    [[nodiscard]] TrafficLog& hardwareLog() const { return *m_hardwareLog; }
    [[nodiscard]] const DeviceUri& uri() const { return m_uri; }
    /// Nothing while the device cannot be reached; problem() then says why.
    [[nodiscard]] const std::optional<DeviceStatus>& status() const { return m_status; }
    [[nodiscard]] const QString& problem() const { return m_problem; }
    [[nodiscard]] const QString& uploadReason() const { return m_uploadReason; }
    [[nodiscard]] bool isLive() const { return m_live; }
    [[nodiscard]] bool isBusy() const { return m_job != nullptr; }

    void connectTo(const DeviceUri& uri);
    /// With a title, the status bar shows progress and Cancel, and a failure becomes a notice.
    void perform(const QString& title, Action action);
    void refresh();
    /// Sends the project as it is now, once. If that has to wait, any change of the project cancels it.
    void runProject();
    [[nodiscard]] bool isRunWaiting() const { return m_waitingRun.has_value(); }
    /// Cancels a waiting run too.
    void stop();
    /// While on, every committed edit that breaks no rule is sent.
    void setLive(bool live);

signals:
    void driverChanged();
    void changed();

private:
    struct Link;
    struct Report;
    enum class Kind {
        Task,  ///< the user asked for it
        Quiet, ///< nobody waits for it
        Live,  ///< as Quiet, but it sends the project, so a newer edit or Stop drops it
        Look,  ///< it causes no traffic, and reads no status afterwards
    };
    struct Request {
        Kind kind = Kind::Task;
        QString title;
        Action action;
        Consent consent;
    };

    void followProject();
    void followCompilation();
    void followAssessment();
    void sendWhatWaits();
    void cancelWaitingRun(const QString& reason);
    void dropLiveEdits();
    [[nodiscard]] bool hasSlowWork() const;
    void switchDriver(const DeviceDriver& driver);
    void sendProject(Kind kind, const ApplyOptions& options);
    void look();
    void enqueue(Request request);
    void startNext();
    void finish(Request request, const Report& report);
    void publish();

    Workbench& m_workbench;
    QWidget* m_dialogParent;
    const DeviceDriver* m_driver = nullptr;
    std::shared_ptr<Emulator> m_emulator;
    std::shared_ptr<TrafficLog> m_log = std::make_shared<TrafficLog>();
    std::shared_ptr<TrafficLog> m_hardwareLog = std::make_shared<TrafficLog>();
    DeviceUri m_uri;
    std::shared_ptr<Link> m_link;
    std::optional<DeviceStatus> m_status;
    QString m_problem;
    QString m_uploadReason;
    std::deque<Request> m_waiting;
    Job* m_job = nullptr;
    Kind m_jobKind = Kind::Look;
    QTimer m_presenceTimer;
    std::atomic<bool> m_emulatorChanged = false;
    bool m_live = false;
    bool m_runsFirstProject = true;
    bool m_hasLiveEdit = false;
    std::optional<Project> m_waitingRun;
    std::optional<Project> m_runUnderWay;
};

} // namespace mb
