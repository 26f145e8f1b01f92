#include "widgets/sequence/duration_field.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include <QToolTip>

namespace mb {

DurationField::DurationField(Microseconds least) : m_least(least)
{
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    connect(this, &QLineEdit::editingFinished, this, &DurationField::takeText);
}

QSize DurationField::sizeHint() const
{
    const int widest = std::max(fontMetrics().horizontalAdvance("000.000000 s"),
                                fontMetrics().horizontalAdvance(placeholderText()));
    return {widest + 14, QLineEdit::sizeHint().height()};
}

void DurationField::setDuration(std::optional<Nanoseconds> duration)
{
    m_duration = duration;
    setText(duration ? formatDuration(*duration) : QString());
}

void DurationField::takeText()
{
    if (!isModified())
        return;
    const QString typed = text().trimmed();
    const auto time = parseDuration(typed);
    if (!typed.isEmpty() && (!time || *time < m_least || *time > longestPeriod)) {
        QToolTip::showText(
            mapToGlobal(rect().bottomLeft()),
            toolTipText(fill(
                tr("%1 is not a time from %2 to %3, so the value stays. Try 500 us, 8.333 ms or 120 Hz."),
                quoted(typed), formatDuration(m_least), formatDuration(longestPeriod))),
            this);
        setDuration(m_duration);
        return;
    }
    setDuration(time);
    emit entered(time);
}

DurationField* projectDurationField(Document& document, const FieldLabel& label,
                                    const Binding<std::optional<Microseconds>>& binding, Microseconds least)
{
    auto* field = new DurationField(least);
    describe(field, label.name, label.text, label.help);
    const auto follow = [field, binding](const Project& project) {
        field->setDuration(binding.get(project));
    };
    followProject(document, field, follow);
    QObject::connect(field, &DurationField::entered, field,
                     [&document, label, binding, follow](std::optional<Microseconds> time) {
                         document.edit(fill(Tr::tr("Change %1"), label.text),
                                       [&](Project& project) { binding.set(project, time); });
                         // A cleared line may stand for the value that the project had already.
                         follow(document.project());
                     });
    return field;
}

DurationField* triggerClockField(Document& document, int input, const QString& name)
{
    const auto get = [input](const Project& project) {
        const Microseconds period = input == 1 ? project.rig.in1Clock() : project.rig.in2Period;
        return period.count() > 0 ? std::optional(period) : std::nullopt;
    };
    const auto set = [input](Project& project, std::optional<Microseconds> typed) {
        const Microseconds period = typed.value_or(Microseconds(0));
        if (input == 2)
            project.rig.in2Period = period;
        else if (period.count() > 0 || !project.rig.cameraLeads())
            project.rig.setIn1Clock(period);
    };
    const QString help =
        input == 1 ? Tr::tr("The period or rate of the square wave that you feed to TRIG_IN_1; a camera that "
                            "leads supplies it. Without one, each edge is taken to come as soon as it may.")
                   : Tr::tr("The period or rate of a square wave on TRIG_IN_2, which halts the sequence "
                            "while it is low or, in trigger mode 2, goes to the next pair.");
    DurationField* field =
        projectDurationField(document, {name, fill(Tr::tr("Clock on TRIG_IN_%1"), input), help}, {get, set});
    field->setPlaceholderText(Tr::tr("none"));
    return field;
}

} // namespace mb
