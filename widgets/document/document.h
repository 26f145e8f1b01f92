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
    [[nodiscard]] bool isCompiling() const { return m_isCompiling; }
    /// Errors first.
    [[nodiscard]] Findings findings() const;

    /// Changes the project; one undo step, or none if nothing changes. Edits in a row with the same `gesture`
    /// merge into one step, and count as committed only at endGesture(): a drag, or the typing of a value.
    void edit(const QString& description, const Change& change, const QString& gesture = {});
    /// Merges like a gesture, but each value is meant as it stands: the steps of an arrow key.
    void editInSteps(const QString& description, const Change& change, const QString& gesture);
    void endGesture();
    /// Whether the project holds a value that is still being typed or dragged.
    [[nodiscard]] bool isMidGesture() const { return m_isMidGesture; }
    /// For what has changed on disk, which is no edit: applies `change` to the project and all its history.
    void amend(const Change& change);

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
    /// The user has finished an edit, or undone or redone one. The program may still lag.
    void editCommitted();
    void findingsChanged();
    /// Another project was opened. It comes before projectChanged().
    void replaced();
    void pathChanged();
    void compileProgressed(qint64 done, qint64 total);

private:
    class Edit;

    void pushEdit(const QString& description, const Change& change, const QString& gesture, bool isCommitted);
    void setProject(Project project);
    void announce(void (Document::*signal)());
    void setUncompiled(const QString& reason);
    void setCompilation(Compilation compilation);

    Project m_project;
    Compilation m_compilation;
    std::map<QString, Findings> m_findings;
    QString m_path;
    QUndoStack m_undoStack;
    int m_gestureNumber = 0;
    bool m_isMidGesture = false;
    /// Not the job's state: a cancelled job runs on for a while, but no program will come of it.
    bool m_isCompiling = false;
    Job m_compileJob;
};

} // namespace mb
