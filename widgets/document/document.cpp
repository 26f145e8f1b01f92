#include "widgets/document/document.h"

#include "engine/project/checks.h"

namespace mb {

/// Holds the project that is not the present one, so undo and redo are the same exchange.
class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, const QString& description, Project changed, QString gesture)
        : QUndoCommand(description), m_document(document), m_other(std::move(changed)),
          m_gesture(std::move(gesture))
    {
    }

    void undo() override { redo(); }
    void redo() override { m_document.setProject(std::exchange(m_other, m_document.project())); }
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
    Project m_other;
    QString m_gesture;
};

Document::Document(QObject* parent) : QObject(parent)
{
    connect(&m_compileJob, &Job::progressed, this, &Document::compileProgressed);
    connect(&m_compileJob, &Job::failed, this, [this](const QString& message) {
        setCompilation({.findings = {{Severity::Error, "project.not-compiled", message}}});
    });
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
    Project changed = m_project;
    change(changed);
    if (changed == m_project)
        return;
    const QString mergeKey = gesture.isEmpty() ? gesture : gesture + QString::number(m_gestureNumber);
    m_undoStack.push(new Edit(*this, description, std::move(changed), mergeKey));
}

void Document::endGesture()
{
    ++m_gestureNumber;
}

void Document::reset(Setup setup, const QString& path)
{
    m_findings = {{"file", std::move(setup.findings)}};
    m_project = std::move(setup.project);
    m_compilation = {};
    m_undoStack.clear();
    markSaved(path);
    emit replaced();
    emit projectChanged();
    recompile();
}

void Document::markSaved(const QString& path)
{
    m_path = path;
    m_undoStack.setClean();
    emit pathChanged();
}

void Document::setFindings(const QString& origin, Findings findings)
{
    if (findings.empty() && m_findings[origin].empty())
        return;
    m_findings[origin] = std::move(findings);
    emit findingsChanged();
}

void Document::setProject(Project project)
{
    m_project = std::move(project);
    emit projectChanged();
    recompile();
}

void Document::recompile()
{
    if (compilesQuickly(m_project)) {
        m_compileJob.cancel();
        setCompilation(compile(m_project));
        return;
    }
    m_compileJob.start([this, project = m_project](const Progress& progress) -> Job::Then {
        return [this, compilation = compile(project, progress)] { setCompilation(compilation); };
    });
}

void Document::setCompilation(Compilation compilation)
{
    m_compilation = std::move(compilation);
    m_findings["checks"] = quickChecks(m_project, m_compilation);
    emit programChanged();
    emit findingsChanged();
}

} // namespace mb
