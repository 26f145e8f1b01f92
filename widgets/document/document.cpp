#include "widgets/document/document.h"

#include "engine/workflow/assessment.h"
#include "widgets/common/failures.h"

namespace mb {
namespace {

Assessment uncompiled(const Project& project, const QString& reason)
{
    return {.project = project, .findings = {{Severity::Error, "project.not-compiled", reason}}};
}

Assessment unchecked(const Project& project, const Compilation& compilation, const QString& reason)
{
    return {.project = project,
            .compilation = compilation,
            .findings = {{Severity::Error, "project.not-checked", reason}}};
}

} // namespace

/// Holds the project that is not the present one, so undo and redo are the same exchange.
class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& description, Project changed, QString gesture)
        : QUndoCommand(description), m_document(document), m_other(std::move(changed)),
          m_gesture(std::move(gesture))
    {
    }

    void undo() override
    {
        m_document.m_isMidGesture = false;
        redo();
    }

    void redo() override
    {
        m_document.setProject(std::exchange(m_other, m_document.project()));
        if (!m_document.m_isMidGesture)
            m_document.announce(&Document::editCommitted);
    }

    /// Const, as the stack hands its commands out no other way.
    void amend(const Change& change) const { change(m_other); }
    [[nodiscard]] int id() const override { return m_gesture.isEmpty() ? -1 : 1; }

    bool mergeWith(const QUndoCommand* next) override
    {
        if (static_cast<const Edit*>(next)->m_gesture != m_gesture)
            return false;
        setObsolete(m_other == m_document.project());
        return true;
    }

private:
    Document& m_document;
    mutable Project m_other;
    QString m_gesture;
};

Document::Document(QObject* parent) : QObject(parent)
{
    connect(&m_compileJob, &Job::progressed, this, &Document::compileProgressed);
    connect(&m_studyJob, &Job::progressed, this, &Document::studyProgressed);
    connect(&m_compileJob, &Job::failed, this,
            [this](const QString& reason) { finishAssessing(uncompiled(m_project, reason)); });
    connect(&m_studyJob, &Job::failed, this,
            [this](const QString& reason) { finishAssessing(unchecked(m_project, compilation(), reason)); });
}

Document::~Document()
{
    // The stack reports its own clearing, which must not reach widgets that are half gone.
    m_undoStack.disconnect();
}

Findings Document::findings() const
{
    Findings findings = m_assessment->findings;
    append(findings, m_deviceFindings);
    append(findings, m_fileFindings);
    sortBySeverity(findings);
    return findings;
}

void Document::edit(const QString& description, const Change& change, const QString& gesture)
{
    pushEdit(description, change, gesture, gesture.isEmpty());
}

void Document::editInSteps(const QString& description, const Change& change, const QString& gesture)
{
    pushEdit(description, change, gesture, true);
}

void Document::pushEdit(const QString& description, const Change& change, const QString& gesture,
                        bool isCommitted)
{
    Project changed = m_project;
    change(changed);
    if (changed == m_project)
        return;
    if (!isCommitted && !m_isMidGesture)
        m_beforeGesture = m_project;
    m_isMidGesture = !isCommitted;
    const QString mergeKey = gesture.isEmpty() ? gesture : gesture + QString::number(m_gestureNumber);
    m_undoStack.push(new Edit(*this, description, std::move(changed), mergeKey));
}

void Document::endGesture()
{
    ++m_gestureNumber;
    if (std::exchange(m_isMidGesture, false))
        announce(m_project == m_beforeGesture ? &Document::gestureAbandoned : &Document::editCommitted);
}

void Document::amend(const Change& change)
{
    for (int step = 0; step < m_undoStack.count(); ++step)
        static_cast<const Edit*>(m_undoStack.command(step))->amend(change);
    Project amended = m_project;
    change(amended);
    m_filesChanged = true;
    setProject(std::move(amended));
}

void Document::reset(Setup setup, const QString& path)
{
    m_fileFindings = std::move(setup.findings);
    m_deviceFindings.clear();
    m_project = std::move(setup.project);
    m_assessment = std::make_shared<Assessment>();
    m_lastStudied.reset();
    m_stage = Stage::Compiling;
    m_isMidGesture = false;
    m_undoStack.clear();
    markSaved(path);
    announce(&Document::replaced);
    announce(&Document::projectChanged);
    startCompiling();
}

void Document::markSaved(const QString& path)
{
    m_path = path;
    m_undoStack.setClean();
    announce(&Document::pathChanged);
}

void Document::setDeviceFindings(Findings findings)
{
    if (findings.empty() && m_deviceFindings.empty())
        return;
    m_deviceFindings = std::move(findings);
    announce(&Document::findingsChanged);
}

void Document::setProject(Project project)
{
    m_project = std::move(project);
    m_stage = Stage::Compiling;
    announce(&Document::projectChanged);
    startCompiling();
}

// A view that throws must not leave the project changed and its history not.
void Document::announce(void (Document::*signal)())
{
    runGuarded([&] { emit(this->*signal)(); });
}

void Document::reassess()
{
    m_filesChanged = true;
    startCompiling();
}

void Document::startCompiling()
{
    m_stage = Stage::Compiling;
    m_compileJob.cancel();
    m_studyJob.cancel();
    try {
        if (compilesQuickly(m_project)) {
            startStudying(compile(m_project));
            return;
        }
    } catch (...) {
        finishAssessing(uncompiled(m_project, currentExceptionText()));
        return;
    }
    m_compileJob.start([this, project = m_project](const Progress& progress) -> Job::Then {
        return [this, compilation = compile(project, progress)] { startStudying(compilation); };
    });
}

void Document::startStudying(const Compilation& compilation)
{
    if (m_lastStudied && m_lastStudied->project.dmdId != m_project.dmdId)
        m_lastStudied.reset();
    Assessment provisional =
        assess(m_project, compilation, m_lastStudied ? m_lastStudied->content : std::nullopt);

    // Started before anyone is told, so that an edit in answer to the news cancels it.
    const auto earlier = m_filesChanged ? nullptr : m_lastStudied;
    m_studyJob.start(
        [this, project = m_project, compilation, earlier](const Progress& progress) -> Job::Then {
            const ContentStudy content = studyContent(project, compilation, progress, earlier.get());
            return [this, whole = assess(project, compilation, content)] { finishAssessing(whole); };
        });
    publish(std::move(provisional), Stage::Studying);
}

void Document::finishAssessing(Assessment assessment)
{
    publish(std::move(assessment), Stage::Assessed);
    if (!isAssessing())
        announce(&Document::assessed);
}

void Document::publish(Assessment assessment, Stage stage)
{
    m_assessment = std::make_shared<const Assessment>(std::move(assessment));
    if (stage == Stage::Assessed) {
        m_lastStudied = m_assessment;
        m_filesChanged = false;
    }
    if (std::exchange(m_stage, stage) == Stage::Compiling)
        announce(&Document::compiled);
    announce(&Document::assessmentChanged);
    announce(&Document::findingsChanged);
}

} // namespace mb
