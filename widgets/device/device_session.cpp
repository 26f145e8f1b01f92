#include "widgets/device/device_session.h"

#include "engine/core/text.h"
#include "engine/project/checks.h"
#include "widgets/common/dialogs.h"

#include <QWidget>

namespace mb {

/// What a worker found. It reaches the interface thread also after Cancel, which may leave advice to give.
struct DeviceSession::Report {
    Job::Then then;
    std::optional<ConsentNeeded> question;
    QString failure;
    std::optional<DeviceUri> unit;
    bool statusRead = false;
    std::optional<DeviceStatus> status;
    QString problem;
    QString uploadReason;
    std::optional<Program> shown;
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
        } catch (const std::exception& error) {
            report.failure = QString::fromUtf8(error.what());
        }
    }

    void observe(Kind kind, const Project& project, const Program& program, Report& report)
    {
        report.statusRead = kind != Kind::Look || !report.failure.isEmpty();
        report.problem = report.failure;
        try {
            if (device && report.statusRead)
                report.status = device->status();
            if (device) {
                report.unit = uri;
                report.uploadReason = device->uploadReason(project, program);
                report.shown = uri.bus == Bus::Emulator ? context.emulator->shown() : device->shown();
            }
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
    m_presenceTimer.setInterval(std::chrono::seconds(1));
    connect(&m_presenceTimer, &QTimer::timeout, this, &DeviceSession::look);
    Document* document = &workbench.document();
    connect(document, &Document::programChanged, this, &DeviceSession::followProgram);
    connect(document, &Document::replaced, this, [this] {
        // Opening a file must never send it to hardware.
        setLive(false);
        m_runWhenCompiled = false;
    });
    connect(document, &Document::projectChanged, this, [this] {
        if (m_workbench.project().chipsetId != m_driver->chipsetId)
            switchDriver(findDriver(m_workbench.project().chipsetId));
    });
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
    m_link = std::make_shared<Link>(Link{m_driver->chipsetId, uri, {m_log, m_emulator}});
    m_status.reset();
    m_problem.clear();
    m_uploadReason.clear();
    m_live = false;
    m_runWhenCompiled = false;
    m_workbench.preview().setDeviceProgram(std::nullopt);
    m_workbench.setMeasuredSignal(std::nullopt);
    m_workbench.document().setFindings("device", {});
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
    emit changed();
    if (live)
        followProgram();
}

void DeviceSession::followProgram()
{
    const Document& document = m_workbench.document();
    m_emulator->feedVideo(document.project(), document.program());
    const bool isFirst = std::exchange(m_runsFirstProject, false) && m_uri.bus == Bus::Emulator;
    if (std::exchange(m_runWhenCompiled, false)) {
        runProject();
    } else if ((isFirst || m_live) && !hasErrors(quickChecks(document.project(), document.compilation()))) {
        // Only the newest edit matters.
        std::erase_if(m_waiting, [](const Request& waiting) { return waiting.kind == Kind::Quiet; });
        sendProject(Kind::Quiet, {.live = m_live});
    } else {
        look();
    }
}

void DeviceSession::runProject()
{
    m_runWhenCompiled = m_workbench.document().isCompiling();
    if (!m_runWhenCompiled)
        sendProject(Kind::Task, {});
}

void DeviceSession::sendProject(Kind kind, const ApplyOptions& options)
{
    const auto send = [this, kind, options, project = m_workbench.project(),
                       compilation = m_workbench.document().compilation()](
                          Device& device, const Consent& consent, const Progress& progress) -> Job::Then {
        ApplyOptions agreed = options;
        agreed.consent = consent;
        Findings findings = runOnDevice(device, project, compilation, agreed, progress);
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
            m_workbench.document().setFindings("device", lasting);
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
    if (request.kind == Kind::Task)
        m_workbench.watchTask(request.title, m_job);
    connect(m_job, &Job::idle, this, [this, request, report, link = m_link] {
        std::exchange(m_job, nullptr)->deleteLater();
        if (link == m_link)
            finish(request, *report);
        else if (request.kind == Kind::Task && !report->failure.isEmpty())
            emit m_workbench.notice(Verdict::Bad, report->failure);
        startNext();
    });
    m_job->start([request, report, link = m_link, project = m_workbench.project(),
                  program = m_workbench.document().program()](const Progress& progress) -> Job::Then {
        link->carryOut(request, progress, *report);
        link->observe(request.kind, project, program, *report);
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
    if (report.shown != m_workbench.preview().deviceProgram())
        m_workbench.preview().setDeviceProgram(report.shown);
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
