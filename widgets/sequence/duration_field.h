#pragma once

#include "engine/core/units.h"
#include "widgets/document/project_form.h"
#include <QLineEdit>

namespace mb {

/// A line for a time, which also takes a rate. Text that is neither is refused, and the time stays.
class DurationField : public QLineEdit {
    Q_OBJECT

public:
    explicit DurationField(Microseconds least = {});

    /// Nothing leaves the line empty, with its placeholder showing.
    void setDuration(std::optional<Nanoseconds> duration);
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }

signals:
    /// Nothing for a line that was cleared.
    void entered(std::optional<mb::Microseconds> duration);

private:
    void takeText();

    Microseconds m_least;
    std::optional<Nanoseconds> m_duration;
};

/// One that follows the project, and edits it with undo.
DurationField* projectDurationField(Document& document, const FieldLabel& label,
                                    const Binding<std::optional<Microseconds>>& binding,
                                    Microseconds least = {});
/// The period of the project's clock on TRIG_IN_1 or TRIG_IN_2, by the input's number.
DurationField* triggerClockField(Document& document, int input, const QString& name);

} // namespace mb
