#pragma once

#include "device/registry.h"
#include "widgets/document/workbench.h"

#include <QTimer>

#include "widgets/device/device_link.h"
#include "widgets/device/device_match.h"
#include "widgets/device/embedded_emulator.h"
#include <QTime>
#include <deque>

namespace mb {

/// The window's one connection. Requests are carried out in order, off the interface thread, and each is
/// dropped if the connection that it was meant for has ended. Only LEDs off jumps the queue.
class DeviceSession : public QObject {
    Q_OBJECT

public:
    using Action = DeviceRequest::Action;

    DeviceSession(Workbench& workbench, QWidget* parent);
    ~DeviceSession() override;

    [[nodiscard]] const DeviceDriver& driver() const { return *m_driver; }
    /// Those of the device that is chosen.
    [[nodiscard]] const Interfaces& interfaces() const { return m_driver->interfacesOn(m_uri.bus); }
    /// The embedded one. It keeps its state while another device is connected.
    [[nodiscard]] const std::shared_ptr<Emulator>& emulator() const { return m_embedded->emulator(); }
    [[nodiscard]] EmbeddedEmulator& embedded() const { return *m_embedded; }
    /// All traffic.
    [[nodiscard]] const std::shared_ptr<TrafficLog>& log() const { return m_log; }
    /// The traffic with devices other than the embedded emulator.
    [[nodiscard]] TrafficLog& hardwareLog() const { return *m_hardwareLog; }
    [[nodiscard]] const DeviceUri& uri() const { return m_uri; }
    /// Nothing while the device cannot be reached; problem() then says why.
    [[nodiscard]] const std::optional<DeviceStatus>& status() const { return m_status; }
    [[nodiscard]] const QString& problem() const { return m_problem; }
    /// When status() was read.
    [[nodiscard]] QTime statusTime() const { return m_statusTime; }
    /// That of status(), or what the embedded emulator's sequencer has come to since.
    [[nodiscard]] Activity activity() const;
    [[nodiscard]] const DeviceMatch& match() const { return m_match; }
    /// Why the last LEDs off failed, until the device is known to be dark or is run; otherwise empty.
    [[nodiscard]] const QString& ledsOffFailure() const { return m_ledsOffFailure; }
    /// Whether another program is changing the embedded emulator, so that status() is out of date.
    [[nodiscard]] bool isDrivenByClient() const { return m_isDrivenByClient; }
    /// The title of the work that is under way; empty while there is none that a user would wait for.
    [[nodiscard]] QString work() const;
    [[nodiscard]] bool isLedsOffPending() const;
    [[nodiscard]] bool isLive() const { return m_live; }
    [[nodiscard]] bool isBusy() const { return m_job != nullptr; }

    void connectTo(const DeviceUri& uri);
    /// With a title, the status bar shows progress and Cancel, and a failure becomes a notice.
    void perform(const QString& title, Action action);
    /// Reads the status and all that the device holds, reconnecting if need be.
    void refresh();
    /// Sends the project as it is now, once. If that has to wait, any change of the project cancels it.
    void runProject();
    [[nodiscard]] bool isRunWaiting() const { return m_waitingRun.has_value(); }
    /// Cancels a waiting run too.
    void stop();
    /// While on, every committed edit that breaks no rule is sent.
    void setLive(bool live);
    /// For as long as a button is held down whose command would take the place of a live send.
    void holdLiveEdits(bool held);
    /// Interrupts the work under way, unless that writes the flash. Drops all that waits, and ends live mode.
    void switchLedsOff();
    void setEmulatorInput(const EmulatorInput& input, double value);

signals:
    void driverChanged();
    void changed();

private:
    using Kind = DeviceRequest::Kind;
    /// A request with the connection that it is meant for.
    struct Work {
        DeviceRequest request;
        std::shared_ptr<DeviceLink> link;
        std::shared_ptr<Interruption> interruption = std::make_shared<Interruption>();

        [[nodiscard]] Kind kind() const { return request.kind; }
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
    void askForStatus();
    void look();
    void followSequencer();
    void followClient();
    void wantSurvey(Reading reading);
    void enqueue(DeviceRequest request);
    void startNext();
    void finish(const Work& work, const DeviceReport& report);
    void takeStatus(const DeviceReport& report);
    void finishSurvey(const DeviceReport& report);
    void finishLedsOff(const DeviceReport& report);
    void askAbout(const Work& work, const ConsentNeeded& question);

    Workbench& m_workbench;
    QWidget* m_dialogParent;
    const DeviceDriver* m_driver = nullptr;
    std::unique_ptr<EmbeddedEmulator> m_embedded;
    std::shared_ptr<TrafficLog> m_log = std::make_shared<TrafficLog>();
    std::shared_ptr<TrafficLog> m_hardwareLog = std::make_shared<TrafficLog>();
    DeviceUri m_uri;
    std::shared_ptr<DeviceLink> m_link;
    std::optional<DeviceStatus> m_status;
    QString m_problem;
    QTime m_statusTime;
    QString m_ledsOffFailure;
    std::optional<Playback> m_shown; ///< as if every trigger came at once
    std::optional<Activity> m_sequencerActivity;
    DeviceMatch m_match;
    std::deque<Work> m_waiting;
    std::optional<Work> m_underWay; ///< while there is a job
    Job* m_job = nullptr;
    bool m_wantsSurvey = false;
    bool m_isSurveyAskedFor = false;
    Reading m_nextReading = Reading::Everything;
    QTimer m_presenceTimer;
    QTimer m_sequencerTimer;
    bool m_isDrivenByClient = false;
    bool m_isAsking = false;
    bool m_holdsLiveEdits = false;
    bool m_live = false;
    bool m_runsFirstProject = true;
    bool m_hasLiveEdit = false;
    std::optional<Project> m_waitingRun;
    std::optional<Project> m_runUnderWay;
};

} // namespace mb
