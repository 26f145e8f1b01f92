#pragma once

#include "engine/project/setup_file.h"
#include "engine/sequence/compiler.h"
#include "widgets/document/jobs.h"

#include <QUndoStack>

#include <map>

namespace mb {

/// The open project, its undo history, and what follows from it: the program and the findings.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Project&)>;

    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    [[nodiscard]] const Project& project() const { return m_project; }
    /// Lags behind the project while isCompiling().
    [[nodiscard]] const Compilation& compilation() const { return m_compilation; }
    [[nodiscard]] const Program& program() const { return m_compilation.program; }
    [[nodiscard]] bool isCompiling() const { return m_compileJob.isRunning(); }
    /// Errors first.
    [[nodiscard]] Findings findings() const;

    /// The only way to change the project; one undo step, or none if nothing changes. Edits in a row with
    /// the same `gesture` merge into one step until endGesture(), which is how a drag becomes one.
    void edit(const QString& description, const Change& change, const QString& gesture = {});
    void endGesture();

    /// Replaces the project and forgets the history. `path` is the file it came from, if any.
    void reset(Setup setup, const QString& path);
    void markSaved(const QString& path);
    /// Compiles again although the project is the same: a file that it refers to has changed.
    void recompile();

    /// Publishes the results of a slow check, in place of the last ones from the same `origin`.
    void setFindings(const QString& origin, Findings findings);

    [[nodiscard]] const QString& path() const { return m_path; }
    [[nodiscard]] bool isModified() const { return !m_undoStack.isClean(); }
    [[nodiscard]] QUndoStack& undoStack() { return m_undoStack; }

signals:
    void projectChanged();
    /// Follows every projectChanged(), at once unless new patterns must be read first.
    void programChanged();
    void findingsChanged();
    /// Another project was opened. It comes before projectChanged().
    void replaced();
    void pathChanged();
    void compileProgressed(qint64 done, qint64 total);

private:
    class Edit;

    void setProject(Project project);
    void setCompilation(Compilation compilation);

    Project m_project;
    Compilation m_compilation;
    std::map<QString, Findings> m_findings;
    QString m_path;
    QUndoStack m_undoStack;
    int m_gestureNumber = 0;
    Job m_compileJob;
};

} // namespace mb
