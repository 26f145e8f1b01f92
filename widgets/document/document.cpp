#include "widgets/document/document.h"

#include "engine/project/checks.h"
#include "widgets/common/failures.h"

namespace mb {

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
    connect(&m_compileJob, &Job::failed, this, &Document::setUncompiled);
}

Document::~Document()
{
    // The stack reports its own clearing, which must not reach widgets that are half gone.
    m_undoStack.disconnect();
}

Findings Document::findings() const
{
    Findings all;
    for (const auto& [origin, findings] : m_findings)
        append(all, findings);
    sortBySeverity(all);
    return all;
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
    m_isMidGesture = !isCommitted;
    const QString mergeKey = gesture.isEmpty() ? gesture : gesture + QString::number(m_gestureNumber);
    m_undoStack.push(new Edit(*this, description, std::move(changed), mergeKey));
}

void Document::endGesture()
{
    ++m_gestureNumber;
    if (std::exchange(m_isMidGesture, false))
        announce(&Document::editCommitted);
}

void Document::amend(const Change& change)
{
    for (int step = 0; step < m_undoStack.count(); ++step)
        static_cast<const Edit*>(m_undoStack.command(step))->amend(change);
    Project amended = m_project;
    change(amended);
    setProject(std::move(amended));
}

void Document::reset(Setup setup, const QString& path)
{
    m_findings = {{"file", std::move(setup.findings)}};
    m_project = std::move(setup.project);
    m_compilation = {};
    m_isMidGesture = false;
    m_undoStack.clear();
    markSaved(path);
    announce(&Document::replaced);
    announce(&Document::projectChanged);
    recompile();
}

void Document::markSaved(const QString& path)
{
    m_path = path;
    m_undoStack.setClean();
    announce(&Document::pathChanged);
}

void Document::setFindings(const QString& origin, Findings findings)
{
    if (findings.empty() && m_findings[origin].empty())
        return;
    m_findings[origin] = std::move(findings);
    announce(&Document::findingsChanged);
}

void Document::setProject(Project project)
{
    m_project = std::move(project);
    m_isCompiling = true;
    announce(&Document::projectChanged);
    recompile();
}

// A view that throws must not leave the project changed and its history not.
void Document::announce(void (Document::*signal)())
{
    runGuarded([&] { emit(this->*signal)(); });
}

void Document::recompile()
{
    m_isCompiling = true;
    m_compileJob.cancel();
    try {
        if (compilesQuickly(m_project)) {
            setCompilation(compile(m_project));
            return;
        }
    } catch (...) {
        setUncompiled(currentExceptionText());
        return;
    }
    m_compileJob.start([this, project = m_project](const Progress& progress) -> Job::Then {
        return [this, compilation = compile(project, progress)] { setCompilation(compilation); };
    });
}

void Document::setUncompiled(const QString& reason)
{
    setCompilation({.findings = {{Severity::Error, "project.not-compiled", reason}}});
}

void Document::setCompilation(Compilation compilation)
{
    m_compilation = std::move(compilation);
    m_isCompiling = false;
    try {
        m_findings["checks"] = quickChecks(m_project, m_compilation);
    } catch (...) {
        m_findings["checks"] = {{Severity::Error, "project.not-checked", currentExceptionText()}};
    }
    announce(&Document::programChanged);
    announce(&Document::findingsChanged);
}

} // namespace mb
