#include "widgets/device/device_session.h"

#include "engine/core/text.h"
#include "engine/workflow/assessment.h"
#include "widgets/common/dialogs.h"
#include "widgets/common/failures.h"

#include "device/procedures.h"
#include <QWidget>

namespace mb {

/// What a worker learnt. It reaches the interface thread also after Cancel, which may leave advice to give.
struct DeviceSession::Report {
    Job::Then then;
    std::optional<ConsentNeeded> question;
    QString failure;
    std::optional<DeviceUri> unit;
    bool statusRead = false;
    std::optional<DeviceStatus> status;
    QString problem;
    QString uploadReason;
    std::optional<Playback> shown;
};

/// One connection. Only the worker of the moment touches it.
struct DeviceSession::Link {
    QString chipsetId;
    DeviceUri uri;
    DeviceContext context;
    std::unique_ptr<Device> device;

    Device& open()
    {
        if (!device) {
            device = openDevice(chipsetId, uri, context);
            // From now on only this unit, even if another is plugged in.
            uri = device->uri();
        }
        return *device;
    }

    void carryOut(const Request& request, const Progress& progress, Report& report)
    {
        try {
            if (request.kind != Kind::Look)
                report.then = request.action(open(), request.consent, progress);
            else if (device && !device->isPresent())
                throw unpluggedFailure(uri.text());
        } catch (const ConsentNeeded& question) {
            report.question = question;
        } catch (const Cancelled&) {
            report.then = nullptr;
        } catch (const LinkError& error) {
            report.failure = error.message();
            if (error.failure() == LinkFailure::Unplugged)
                device.reset();
        } catch (...) {
            report.failure = currentExceptionText();
        }
    }

    void observe(Kind kind, const Compilation& compilation, Report& report)
    {
        report.statusRead = kind != Kind::Look || !report.failure.isEmpty();
        report.problem = report.failure;
        try {
            if (device && report.statusRead)
                report.status = device->status();
            if (!device)
                return;
            report.unit = uri;
            if (auto* store = device->find<PatternStore>()) {
                report.uploadReason = store->uploadReason(compilation);
                report.shown = store->playing();
            }
            if (uri.bus == Bus::Emulator)
                report.shown = context.emulator->shown();
        } catch (const Error& error) {
            report.problem = error.message();
            if (!device->isPresent())
                device.reset();
        }
    }
};

DeviceSession::DeviceSession(Workbench& workbench, QWidget* parent)
    : QObject(parent), m_workbench(workbench), m_dialogParent(parent)
{
    m_hardwareLog->copyToLog(m_log);
    m_presenceTimer.setInterval(std::chrono::seconds(1));
    connect(&m_presenceTimer, &QTimer::timeout, this, &DeviceSession::look);
    Document* document = &workbench.document();
    connect(document, &Document::compiled, this, &DeviceSession::followCompilation);
    connect(document, &Document::assessed, this, &DeviceSession::followAssessment);
    connect(document, &Document::replaced, this, [this] {
        // Opening a file must never send it to hardware.
        setLive(false);
        cancelWaitingRun(tr("Run was cancelled, because another project was opened."));
    });
    connect(document, &Document::projectChanged, this, &DeviceSession::followProject);
    connect(document, &Document::editCommitted, this, [this] {
        m_hasLiveEdit = m_live;
        // Later, as the command that has committed the edit may be Run or Stop, which take its place.
        QMetaObject::invokeMethod(this, &DeviceSession::sendWhatWaits, Qt::QueuedConnection);
    });
    connect(document, &Document::gestureAbandoned, this, &DeviceSession::sendWhatWaits);
    switchDriver(findDriver(workbench.project().chipsetId));
}

DeviceSession::~DeviceSession()
{
    m_emulator->setListener({});
    delete m_job;
}

void DeviceSession::switchDriver(const DeviceDriver& driver)
{
    if (m_emulator)
        m_emulator->setListener({});
    m_driver = &driver;
    m_emulator = driver.makeEmulator({});
    m_emulator->setListener([this] {
        if (m_emulatorChanged.exchange(true))
            return;
        QMetaObject::invokeMethod(
            this,
            [this] {
                m_emulatorChanged = false;
                if (m_uri.bus == Bus::Emulator)
                    look();
            },
            Qt::QueuedConnection);
    });
    connectTo({});
    emit driverChanged();
}

void DeviceSession::connectTo(const DeviceUri& uri)
{
    m_waiting.clear();
    m_uri = uri;
    const DeviceContext context{uri.bus == Bus::Emulator ? m_log : m_hardwareLog, m_emulator};
    m_link = std::make_shared<Link>(Link{m_driver->chipsetId, uri, context});
    m_status.reset();
    m_problem.clear();
    m_uploadReason.clear();
    m_live = false;
    m_hasLiveEdit = false;
    m_runUnderWay.reset();
    cancelWaitingRun(tr("Run was cancelled, because another device was chosen."));
    m_workbench.preview().setDevicePlayback(std::nullopt);
    m_workbench.setMeasuredSignal(std::nullopt);
    m_workbench.document().setDeviceFindings({});
    if (uri.bus == Bus::Emulator) {
        m_presenceTimer.stop();
        enqueue({Kind::Quiet, {}, [](auto&&...) { return nullptr; }});
    } else {
        m_presenceTimer.start();
        refresh();
    }
    publish();
}

void DeviceSession::perform(const QString& title, Action action)
{
    enqueue({Kind::Task, title, std::move(action)});
}

void DeviceSession::refresh()
{
    perform(fill(tr("Asking %1"), m_uri.text()), [](auto&&...) { return nullptr; });
}

void DeviceSession::look()
{
    if (std::ranges::count(m_waiting, Kind::Look, &Request::kind) == 0)
        enqueue({Kind::Look});
}

void DeviceSession::setLive(bool live)
{
    if (std::exchange(m_live, live) == live)
        return;
    dropLiveEdits();
    m_hasLiveEdit = live;
    emit changed();
    sendWhatWaits();
}

void DeviceSession::dropLiveEdits()
{
    m_hasLiveEdit = false;
    std::erase_if(m_waiting, [](const Request& waiting) { return waiting.kind == Kind::Live; });
}

void DeviceSession::followProject()
{
    const Project& project = m_workbench.project();
    if (m_waitingRun != project)
        cancelWaitingRun(tr("Run was cancelled, because the project changed while it waited."));
    if (project.chipsetId != m_driver->chipsetId)
        switchDriver(findDriver(project.chipsetId));
}

void DeviceSession::followCompilation()
{
    // Again, as a view that failed may have kept the news of the change from here.
    followProject();
    const Document& document = m_workbench.document();
    m_emulator->feedVideo(document.project(), document.compilation());
    look();
}

void DeviceSession::followAssessment()
{
    const Document& document = m_workbench.document();
    const bool isFirst =
        std::exchange(m_runsFirstProject, false) && m_uri.bus == Bus::Emulator && !document.isModified();
    if (isFirst && !m_waitingRun && !hasErrors(document.assessment()->findings))
        sendProject(Kind::Live, {});
    sendWhatWaits();
}

void DeviceSession::runProject()
{
    followProject();
    if (m_runUnderWay == m_workbench.project()) {
        emit m_workbench.notice(Verdict::Neutral, tr("This project is on its way to the device already."));
        return;
    }
    m_waitingRun = m_workbench.project();
    if (dependsOnUnwatchedFiles(*m_waitingRun))
        m_workbench.document().reassess();
    sendWhatWaits();
    if (!m_waitingRun)
        return;
    // The checks alone are mostly over in a moment, and the button tells of that wait.
    if (m_workbench.document().isCompiling())
        emit m_workbench.notice(Verdict::Neutral,
                                tr("Run waits for the patterns to be read. An edit cancels it."));
    else if (hasSlowWork())
        emit m_workbench.notice(Verdict::Neutral,
                                tr("Run waits for the device's work to end. An edit cancels it."));
    emit changed();
}

void DeviceSession::stop()
{
    cancelWaitingRun(tr("Run was cancelled by Stop."));
    dropLiveEdits();
    m_runUnderWay.reset();
    perform(tr("Stopping"), [](Device& device, auto&&...) {
        device.require<ProjectRunner>().stop();
        return nullptr;
    });
}

void DeviceSession::cancelWaitingRun(const QString& reason)
{
    if (!std::exchange(m_waitingRun, std::nullopt))
        return;
    emit m_workbench.notice(Verdict::Caution, reason);
    emit changed();
}

bool DeviceSession::hasSlowWork() const
{
    const auto isSlow = [](Kind kind) { return kind == Kind::Task || kind == Kind::Live; };
    return (m_job != nullptr && isSlow(m_jobKind)) || std::ranges::any_of(m_waiting, isSlow, &Request::kind);
}

// Runs whenever something that a run or a live edit may be waiting for has ended.
void DeviceSession::sendWhatWaits()
{
    const Document& document = m_workbench.document();
    if (!hasSlowWork())
        m_runUnderWay.reset();
    if (document.isAssessing())
        return;
    if (m_waitingRun) {
        // The run holds the newest edit.
        dropLiveEdits();
        if (hasSlowWork())
            return;
        m_runUnderWay = std::exchange(m_waitingRun, std::nullopt);
        sendProject(Kind::Task, {});
        emit changed();
    } else if (m_hasLiveEdit && !document.isMidGesture()) {
        m_hasLiveEdit = false;
        if (hasErrors(document.assessment()->findings)) {
            emit m_workbench.notice(Verdict::Caution,
                                    tr("Live mode did not send this edit, because Problems lists an error."));
            return;
        }
        dropLiveEdits();
        sendProject(Kind::Live, {.live = true});
    }
}

void DeviceSession::sendProject(Kind kind, const ApplyOptions& options)
{
    const auto send = [this, kind, options, assessment = m_workbench.document().assessment()](
                          Device& device, const Consent& consent, const Progress& progress) -> Job::Then {
        ApplyOptions agreed = options;
        agreed.consent = consent;
        Findings findings = runOnDevice(device.require<ProjectRunner>(), *assessment, agreed, progress);
        std::erase_if(findings, [](const Finding& finding) { return !finding.code.startsWith("device."); });
        return [this, kind, findings] {
            if (kind == Kind::Task) {
                QStringList sentences{fill(tr("The project is running on %1."),
                                           m_uri.bus == Bus::Emulator ? tr("the emulator") : m_uri.text())};
                for (const Finding& finding : findings)
                    sentences << finding.message;
                emit m_workbench.notice(verdictOf(findings), sentences.join(u' '));
                emit m_workbench.preview().deviceViewRequested();
            }
            Findings lasting = findings;
            std::erase_if(lasting, [](const Finding& finding) { return finding.severity == Severity::Note; });
            m_workbench.document().setDeviceFindings(lasting);
        };
    };
    enqueue({kind, tr("Running on the device"), send});
}

void DeviceSession::enqueue(Request request)
{
    m_waiting.push_back(std::move(request));
    startNext();
}

void DeviceSession::startNext()
{
    if (m_job != nullptr || m_waiting.empty())
        return;
    const Request request = std::move(m_waiting.front());
    m_waiting.pop_front();
    const auto report = std::make_shared<Report>();
    m_job = new Job(this);
    m_jobKind = request.kind;
    if (request.kind == Kind::Task)
        m_workbench.watchTask(request.title, m_job);
    connect(m_job, &Job::idle, this, [this, request, report, link = m_link] {
        std::exchange(m_job, nullptr)->deleteLater();
        if (link == m_link)
            runGuarded([&] { finish(request, *report); });
        else if (request.kind == Kind::Task && !report->failure.isEmpty())
            emit m_workbench.notice(Verdict::Bad, report->failure);
        startNext();
        sendWhatWaits();
    });
    m_job->start([request, report, link = m_link,
                  assessment = m_workbench.document().assessment()](const Progress& progress) -> Job::Then {
        link->carryOut(request, progress, *report);
        link->observe(request.kind, assessment->compilation, *report);
        return nullptr;
    });
}

void DeviceSession::finish(Request request, const Report& report)
{
    m_uri = report.unit.value_or(m_uri);
    const bool isNews = report.statusRead || report.uploadReason != m_uploadReason;
    if (report.statusRead) {
        m_status = report.status;
        m_problem = m_status ? QString() : report.problem;
    }
    m_uploadReason = report.uploadReason;
    if (report.shown != m_workbench.preview().devicePlayback())
        m_workbench.preview().setDevicePlayback(report.shown);
    if (isNews)
        publish();
    if (report.then)
        m_workbench.attempt(report.then);

    const QString refusal = report.question ? report.question->message() : report.failure;
    if (report.question && request.kind == Kind::Task) {
        const std::shared_ptr<Link> askedFor = m_link;
        if (confirm(m_dialogParent, request.title, refusal, tr("Go ahead")) && askedFor == m_link) {
            request.consent.insert(report.question->risk());
            m_waiting.push_front(std::move(request));
        }
    } else if (!refusal.isEmpty()) {
        emit m_workbench.notice(Verdict::Bad, m_live ? refusal + tr(" Live mode is now off.") : refusal);
        setLive(false);
    }
}

void DeviceSession::publish()
{
    const QString name = m_uri.bus == Bus::Emulator ? tr("Emulator") : m_uri.text();
    if (m_status) {
        const Lamp lamp = m_status->worstLamp();
        emit m_workbench.statusChanged(StatusSlot::Device,
                                       lamp == Lamp::Bad       ? Verdict::Bad
                                       : lamp == Lamp::Caution ? Verdict::Caution
                                                               : Verdict::Good,
                                       name + ": " + m_status->summary);
    } else {
        emit m_workbench.statusChanged(
            StatusSlot::Device, m_problem.isEmpty() ? Verdict::Neutral : Verdict::Bad,
            name + ": " + (m_problem.isEmpty() ? tr("connecting") : tr("not connected")));
    }
    emit changed();
}

} // namespace mb
