#pragma once

#include "widgets/document/project_form.h"

namespace mb {

/// Clock, sizes, porches, syncs and polarities of the project's video timing.
class TimingEditor : public ProjectForm {
    Q_OBJECT

public:
    explicit TimingEditor(Document& document);

private:
    /// Joins the last two rows, a horizontal and a vertical control, into one.
    void pairLastRows(const QString& caption);
};

/// Replaces the project's timing, as one undo step.
void useTiming(Document& document, const QString& description, const VideoTiming& timing);

} // namespace mb
