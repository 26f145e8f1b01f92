#include "widgets/device/device_session.h"

#include "engine/core/text.h"
#include "engine/workflow/assessment.h"
#include "widgets/common/dialogs.h"
#include "widgets/common/failures.h"

#include "device/procedures.h"
#include "device/sequence_progress.h"
#include <QApplication>
#include <QWidget>

namespace mb {

DeviceSession::DeviceSession(Workbench& workbench, QWidget* parent)
    : QObject(parent), m_workbench(workbench), m_dialogParent(parent), m_match(workbench.document())
{
    m_hardwareLog->copyToLog(m_log);
    m_presenceTimer.setInterval(std::chrono::seconds(1));
    connect(&m_presenceTimer, &QTimer::timeout, this, &DeviceSession::look);
    // Slow enough that a clocked sequence does not flash in the preview.
    m_sequencerTimer.setInterval(std::chrono::milliseconds(470));
    connect(&m_sequencerTimer, &QTimer::timeout, this, [this] {
        // A worker may hold the emulator for long.
        if (!hasSlowWork())
            followSequencer();
    });
    connect(&m_match, &DeviceMatch::changed, this, [this] {
        m_workbench.preview().setDeviceHoldsDesign(m_match.comparison() &&
                                                   m_match.comparison()->match() == Match::UpToDate);
    });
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
    delete m_job;
}

void DeviceSession::switchDriver(const DeviceDriver& driver)
{
    m_driver = &driver;
    // The old one outlives the signal, which ends the serving of its socket.
    const auto old = std::exchange(m_embedded, std::make_unique<EmbeddedEmulator>(driver));
    connect(m_embedded.get(), &EmbeddedEmulator::changed, this, [this] {
        if (m_uri.bus == Bus::Emulator)
            look();
    });
    connect(m_embedded.get(), &EmbeddedEmulator::clientWrote, this, &DeviceSession::followClient);
    connect(m_embedded.get(), &EmbeddedEmulator::clientsFellSilent, this, [this] {
        if (m_isDrivenByClient)
            enqueue({Kind::Status});
    });
    connectTo({});
    emit driverChanged();
}

void DeviceSession::connectTo(const DeviceUri& uri)
{
    // The device that is left behind still gets its LEDs switched off.
    std::erase_if(m_waiting, [](const Work& waiting) { return waiting.kind() != Kind::LedsOff; });
    m_uri = uri;
    m_link = std::make_shared<DeviceLink>(
        m_driver->chipsetId, uri,
        DeviceContext{uri.bus == Bus::Emulator ? m_log : m_hardwareLog, emulator()});
    m_status.reset();
    m_problem.clear();
    m_ledsOffFailure.clear();
    m_shown.reset();
    m_isSurveyAskedFor = false;
    m_isDrivenByClient = false;
    m_live = false;
    m_hasLiveEdit = false;
    m_runUnderWay.reset();
    cancelWaitingRun(tr("Run was cancelled, because another device was chosen."));
    followSequencer();
    m_workbench.setMeasuredSignal(std::nullopt);
    m_workbench.document().setDeviceFindings({});
    m_match.forget(tr("The device has not been read yet."));
    wantSurvey(Reading::Everything);
    if (uri.bus == Bus::Emulator) {
        m_presenceTimer.stop();
        enqueue({Kind::Status});
    } else {
        m_presenceTimer.start();
        askForStatus();
    }
    emit changed();
}

Activity DeviceSession::activity() const
{
    const Activity read = m_status ? m_status->activity : Activity::Unknown;
    return isStarted(read) ? m_sequencerActivity.value_or(read) : read;
}

QString DeviceSession::work() const
{
    return m_underWay ? m_underWay->request.title : QString();
}

void DeviceSession::setEmulatorInput(const EmulatorInput& input, double value)
{
    emulator()->setInput(input.name, value);
    if (m_uri.bus != Bus::Emulator)
        return;
    if (input.kind == EmulatorInput::Kind::Plain) {
        refresh();
    } else {
        followSequencer();
        emit m_workbench.preview().deviceViewRequested();
    }
}

void DeviceSession::followSequencer()
{
    const std::optional<SequencerView> view =
        m_uri.bus == Bus::Emulator ? emulator()->sequencer() : std::nullopt;
    m_workbench.preview().setDevicePlayback(m_shown && view ? playbackAt(*m_shown, *view) : m_shown);
    // A sequence that repeats by its own timer brings no news.
    if (!view || (view->activity == Activity::Playing && m_shown && m_shown->repeats))
        m_sequencerTimer.stop();
    else if (!m_sequencerTimer.isActive())
        m_sequencerTimer.start();
    const std::optional<Activity> now = view ? std::optional(view->activity) : std::nullopt;
    if (std::exchange(m_sequencerActivity, now) != now)
        emit changed();
}

// Reading the device now could come between two commands of the client's that belong together.
void DeviceSession::followClient()
{
    if (m_uri.bus != Bus::Emulator || std::exchange(m_isDrivenByClient, true))
        return;
    m_wantsSurvey = false;
    m_nextReading = Reading::Everything;
    if (m_underWay && m_underWay->kind() == Kind::Survey)
        m_underWay->interruption->request();
    m_match.forget(tr("Another program has changed the emulator."));
    emit changed();
}

void DeviceSession::perform(const QString& title, Action action)
{
    enqueue({Kind::Task, title, std::move(action)});
}

void DeviceSession::refresh()
{
    m_nextReading = Reading::Everything;
    m_isSurveyAskedFor = true;
    askForStatus();
}

void DeviceSession::askForStatus()
{
    perform(fill(tr("Asking %1"), m_uri.text()), {});
}

void DeviceSession::look()
{
    if (std::ranges::count(m_waiting, Kind::Look, &Work::kind) == 0)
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

void DeviceSession::holdLiveEdits(bool held)
{
    m_holdsLiveEdits = held;
    // Later, as a button is released before it is clicked.
    QMetaObject::invokeMethod(this, &DeviceSession::sendWhatWaits, Qt::QueuedConnection);
}

void DeviceSession::dropLiveEdits()
{
    m_hasLiveEdit = false;
    std::erase_if(m_waiting, [](const Work& waiting) { return waiting.kind() == Kind::Live; });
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
    emulator()->feedVideo(document.project(), document.compilation());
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

void DeviceSession::switchLedsOff()
{
    if (!interfaces().has<LightSwitch>()) {
        emit m_workbench.notice(Verdict::Caution, noLedsOffCommand());
        return;
    }
    const auto isTask = [](const Work& work) { return work.kind() == Kind::Task; };
    const bool dropsWork = m_waitingRun || m_isAsking || std::ranges::any_of(m_waiting, isTask);
    QString besides;
    if (dropsWork)
        besides += u' ' + tr("The work that waited was cancelled.");
    if (std::exchange(m_live, false))
        besides += u' ' + tr("Live mode is now off.");

    m_runsFirstProject = false;
    m_hasLiveEdit = false;
    m_waitingRun.reset();
    m_runUnderWay.reset();
    std::erase_if(m_waiting, [this](const Work& waiting) { return waiting.link == m_link; });
    if (QWidget* question = QApplication::activeModalWidget();
        std::exchange(m_isAsking, false) && question != nullptr)
        question->close();
    if (m_underWay && m_underWay->kind() != Kind::LedsOff) {
        m_underWay->interruption->request();
        if (m_underWay->interruption->isWritingFlash()) {
            emit m_workbench.notice(Verdict::Caution, tr("The flash is being written, which must not be "
                                                         "interrupted. The LEDs go off right after it."));
        }
    }
    enqueue({Kind::LedsOff, tr("Switching the LEDs off"),
             [this, besides](Device& device, auto&&...) -> Job::Then {
                 const QString done = switchOffLeds(device) + besides;
                 return [this, done] { emit m_workbench.notice(Verdict::Good, done); };
             }});
    emit changed();
}

bool DeviceSession::isLedsOffPending() const
{
    return (m_underWay && m_underWay->kind() == Kind::LedsOff) ||
           std::ranges::count(m_waiting, Kind::LedsOff, &Work::kind) > 0;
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
    const auto isSlow = [](Kind kind) {
        return kind == Kind::Task || kind == Kind::Live || kind == Kind::LedsOff;
    };
    return (m_underWay && isSlow(m_underWay->kind())) || std::ranges::any_of(m_waiting, isSlow, &Work::kind);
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
    } else if (m_hasLiveEdit && !m_holdsLiveEdits && !document.isMidGesture()) {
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
                if (activity() == Activity::WaitingForTrigger || activity() == Activity::FollowsTrigger)
                    sentences << tr("It needs triggers on TRIG_IN_1.");
                for (const Finding& finding : findings)
                    sentences << finding.message;
                emit m_workbench.notice(verdictOf(findings), sentences.join(u' '));
                emit m_workbench.preview().deviceViewRequested();
            }
            m_ledsOffFailure.clear();
            emit changed();
            Findings lasting = findings;
            std::erase_if(lasting, [](const Finding& finding) { return finding.severity == Severity::Note; });
            m_workbench.document().setDeviceFindings(lasting);
        };
    };
    enqueue({kind, tr("Running on the device"), send});
}

void DeviceSession::wantSurvey(Reading reading)
{
    if (reading == Reading::Everything)
        m_nextReading = reading;
    m_wantsSurvey = true;
    m_match.expectHoldings();
}

void DeviceSession::enqueue(DeviceRequest request)
{
    if (m_underWay && m_underWay->kind() == Kind::Survey && request.kind != Kind::Look)
        m_underWay->interruption->request();
    m_waiting.push_back({std::move(request), m_link});
    startNext();
}

void DeviceSession::startNext()
{
    if (m_underWay)
        return;
    if (m_waiting.empty() && m_wantsSurvey)
        m_waiting.push_back(
            {{.kind = Kind::Survey, .reading = m_nextReading, .isAskedFor = m_isSurveyAskedFor}, m_link});
    if (m_waiting.empty())
        return;
    const Work next = std::move(m_waiting.front());
    m_waiting.pop_front();
    const auto report = std::make_shared<DeviceReport>();
    m_underWay = next;
    m_job = new Job(this);
    if (next.kind() == Kind::Task)
        m_workbench.watchTask(next.request.title, m_job);
    connect(m_job, &Job::idle, this, [this, next, report] {
        std::exchange(m_job, nullptr)->deleteLater();
        m_underWay.reset();
        runGuarded([&] { finish(next, *report); });
        startNext();
        sendWhatWaits();
    });
    m_job->start([next, report](const Progress& progress) -> Job::Then {
        *report = next.link->carryOut(next.request, *next.interruption, progress);
        return nullptr;
    });
    if (!work().isEmpty())
        emit changed();
}

void DeviceSession::finish(const Work& work, const DeviceReport& report)
{
    const Kind kind = work.kind();
    if (work.link != m_link) {
        if (!report.failure.isEmpty() && (kind == Kind::Task || kind == Kind::LedsOff))
            emit m_workbench.notice(Verdict::Bad,
                                    kind == Kind::Task ? report.failure : ledsMayBeOn(report.failure));
        return;
    }
    const bool wasInterrupted = work.interruption->isRequested();
    if (!wasInterrupted)
        takeStatus(report);
    if (kind == Kind::Survey) {
        if (!wasInterrupted)
            finishSurvey(report);
        return;
    }
    if (kind == Kind::Task || kind == Kind::Live || kind == Kind::LedsOff)
        wantSurvey(report.failure.isEmpty() ? Reading::Quick : Reading::Everything);
    if (report.statusRead && (!m_status || !interfaces().has<ProjectRunner>())) {
        m_wantsSurvey = false;
        m_match.forget(m_status ? tr("This device cannot be read.") : m_problem);
    }
    if (report.then)
        m_workbench.attempt(report.then);

    const QString refusal = report.question ? report.question->message() : report.failure;
    if (kind == Kind::LedsOff) {
        finishLedsOff(report);
    } else if (report.question && kind == Kind::Task) {
        if (!wasInterrupted)
            askAbout(work, *report.question);
    } else if (!refusal.isEmpty()) {
        emit m_workbench.notice(Verdict::Bad, m_live ? refusal + tr(" Live mode is now off.") : refusal);
        setLive(false);
    }
}

void DeviceSession::takeStatus(const DeviceReport& report)
{
    m_uri = report.unit.value_or(m_uri);
    m_shown = report.shown;
    followSequencer();
    if (!report.statusRead)
        return;
    m_status = report.status;
    m_statusTime = QTime::currentTime();
    m_problem = m_status ? QString() : report.problem;
    m_isDrivenByClient = false;
    if (m_status && m_status->ledsOff)
        m_ledsOffFailure.clear();
    emit changed();
}

void DeviceSession::finishSurvey(const DeviceReport& report)
{
    m_isSurveyAskedFor = false;
    m_wantsSurvey = false;
    if (report.holdings) {
        m_nextReading = Reading::Quick;
        m_match.setHoldings(report.holdings);
    } else {
        m_nextReading = Reading::Everything;
        m_match.forget(report.failure);
    }
}

void DeviceSession::finishLedsOff(const DeviceReport& report)
{
    m_ledsOffFailure = report.failure;
    if (!report.failure.isEmpty()) {
        QApplication::beep();
        emit m_workbench.notice(Verdict::Bad, ledsMayBeOn(report.failure));
    }
    emit changed();
}

void DeviceSession::askAbout(const Work& work, const ConsentNeeded& question)
{
    m_isAsking = true;
    const bool agrees = confirm(m_dialogParent, work.request.title, question.message(), tr("Go ahead"));
    // LEDs off withdraws the question.
    if (!std::exchange(m_isAsking, false) || !agrees || work.link != m_link)
        return;
    DeviceRequest agreed = work.request;
    agreed.consent.insert(question.risk());
    enqueue(std::move(agreed));
}

} // namespace mb
