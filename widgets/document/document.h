#pragma once

#include "engine/workflow/assessment.h"
#include "engine/workflow/setup_file.h"
#include "widgets/document/jobs.h"

#include <QUndoStack>

#include <map>
#include <memory>

namespace mb {

/// The open project, its undo history, and what follows from it: the assessment and the findings.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Project&)>;

    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    [[nodiscard]] const Project& project() const { return m_project; }
    /// It lags behind the project while isCompiling(), and its study of the content while isAssessing().
    [[nodiscard]] const std::shared_ptr<const Assessment>& assessment() const { return m_assessment; }
    [[nodiscard]] const Compilation& compilation() const { return m_assessment->compilation; }
    [[nodiscard]] const Playback& playback() const { return compilation().playback; }
    [[nodiscard]] bool isCompiling() const { return m_stage == Stage::Compiling; }
    [[nodiscard]] bool isAssessing() const { return m_stage != Stage::Assessed; }
    /// What was worth saying about the file that the project came from.
    [[nodiscard]] const Findings& fileFindings() const { return m_fileFindings; }
    /// The assessment's, the opened file's and the device's; errors first.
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
    /// Assesses afresh although the project is the same: a file that it refers to has changed.
    void reassess();

    /// What the device had to say of the last run.
    void setDeviceFindings(Findings findings);

    [[nodiscard]] const QString& path() const { return m_path; }
    [[nodiscard]] bool isModified() const { return !m_undoStack.isClean(); }
    [[nodiscard]] QUndoStack& undoStack() { return m_undoStack; }

signals:
    void projectChanged();
    /// Follows every projectChanged(), at once unless new patterns must be read first.
    void compiled();
    /// Follows compiled(), and comes again with assessed().
    void assessmentChanged();
    /// The assessment is whole, and of the present project.
    void assessed();
    /// The user has finished an edit, or undone or redone one. The assessment may still lag.
    void editCommitted();
    /// A gesture has ended with the project as it was before it.
    void gestureAbandoned();
    void findingsChanged();
    /// Another project was opened. It comes before projectChanged().
    void replaced();
    void pathChanged();
    void compileProgressed(qint64 done, qint64 total);
    void studyProgressed(qint64 done, qint64 total);

private:
    class Edit;
    enum class Stage { Compiling, Studying, Assessed };

    void pushEdit(const QString& description, const Change& change, const QString& gesture, bool isCommitted);
    void setProject(Project project);
    void announce(void (Document::*signal)());
    void startCompiling();
    void startStudying(const Compilation& compilation);
    void finishAssessing(Assessment assessment);
    void publish(Assessment assessment, Stage stage);

    Project m_project;
    std::shared_ptr<const Assessment> m_assessment = std::make_shared<Assessment>();
    /// The last whole one. Its study stands in, and lends its duty map, until the next is done.
    std::shared_ptr<const Assessment> m_lastStudied;
    bool m_filesChanged = false; ///< since m_lastStudied
    Findings m_fileFindings;
    Findings m_deviceFindings;
    QString m_path;
    QUndoStack m_undoStack;
    int m_gestureNumber = 0;
    bool m_isMidGesture = false;
    Project m_beforeGesture;
    /// Not the jobs' state: a cancelled job runs on for a while, but nothing will come of it.
    Stage m_stage = Stage::Assessed;
    Job m_compileJob;
    Job m_studyJob;
};

} // namespace mb
