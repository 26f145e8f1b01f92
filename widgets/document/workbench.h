#pragma once

#include "engine/timing/measured_signal.h"
#include "widgets/common/verdict.h"
#include "widgets/document/document.h"
#include "widgets/document/preview_state.h"

namespace mb {

/// The places in the status bar, from the left.
enum class StatusSlot { Sequence, Timing, Thermal, Flash };

/// What all pages share, and their way of speaking to the window around them.
class Workbench : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;
    ~Workbench() override;

    [[nodiscard]] Document& document() { return m_document; }
    [[nodiscard]] const Project& project() const { return m_document.project(); }
    [[nodiscard]] PreviewState& preview() { return m_preview; }

    /// Slow work that the user asked for. The status bar shows `title`, progress and Cancel, and a failure
    /// becomes a notice.
    void runTask(const QString& title, Job::Work work);
    /// The same progress and Cancel for a job that is about to start and is used only once.
    void watchTask(const QString& title, Job* job);
    [[nodiscard]] bool hasTasks() const { return m_runningTasks > 0; }

    /// Runs quick work here and now. If it throws an Error, that becomes a notice and this returns false.
    bool attempt(const std::function<void()>& action);

    /// The video signal as the connected controller last measured it; nothing without one.
    [[nodiscard]] const std::optional<MeasuredSignal>& measuredSignal() const { return m_measuredSignal; }
    void setMeasuredSignal(const std::optional<MeasuredSignal>& signal);

signals:
    void measuredSignalChanged();
    /// The outcome of something the user did. It leaves when the project changes or the next one comes, but a
    /// Bad one, the failure of a device or a file, stays until it is dismissed.
    void notice(mb::Verdict verdict, const QString& text);
    /// An empty text hides the slot.
    void statusChanged(mb::StatusSlot slot, mb::Verdict verdict, const QString& text);
    void revealRequested(const mb::Field& field);
    /// Open this as a new, unsaved project, after asking about unsaved changes.
    void openRequested(const mb::Project& project);
    void taskStarted(const QString& title, mb::Job* job);

private:
    Document m_document;
    PreviewState m_preview;
    std::optional<MeasuredSignal> m_measuredSignal;
    int m_runningTasks = 0;
};

} // namespace mb
