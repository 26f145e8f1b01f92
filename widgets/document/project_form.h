#pragma once

#include "widgets/document/document.h"

#include <QGroupBox>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QSpinBox;

namespace mb {

/// How a control reads and writes its value in a project.
template <typename Value>
struct Binding {
    std::function<Value(const Project&)> get;
    std::function<void(Project&, Value)> set;
};

/// Binds to a member: `member<bool>([](auto& project) -> auto& { return project.sequence.repeat; })`.
/// An enumeration counted from 0 binds as an int.
template <typename Value, typename Accessor>
Binding<Value> member(Accessor accessor)
{
    return {[accessor](const Project& project) { return static_cast<Value>(accessor(project)); },
            [accessor](Project& project, Value value) {
                accessor(project) = static_cast<std::remove_cvref_t<decltype(accessor(project))>>(value);
            }};
}

struct FieldLabel {
    QString name; ///< the control's object name, by which a Finding leads to it
    QString text;
    QString help; ///< the tooltip: what the term means
};

struct NumberRange {
    double least = 0;
    double most = 0;
    QString unit;
    int decimals = 0;
    double step = 1;
};

/// A titled group of controls that follow the project and edit it with undo.
class ProjectForm : public QGroupBox {
    Q_OBJECT

public:
    ProjectForm(const QString& title, Document& document);

    QCheckBox* addCheck(const FieldLabel& label, const Binding<bool>& binding);
    /// The value is the position in `choices`.
    QComboBox* addChoice(const FieldLabel& label, const QStringList& choices, const Binding<int>& binding);
    QSpinBox* addInteger(const FieldLabel& label, const NumberRange& range, const Binding<int>& binding);
    QDoubleSpinBox* addNumber(const FieldLabel& label, const NumberRange& range,
                              const Binding<double>& binding);
    /// Any other widget, with the same label, name and tooltip.
    void addRow(const FieldLabel& label, QWidget* widget);

    [[nodiscard]] QFormLayout* rows() const { return m_rows; }

private:
    template <typename SpinBox, typename Value>
    void bindSpinBox(SpinBox* box, const FieldLabel& label, const NumberRange& range,
                     const Binding<Value>& binding);

    Document& m_document;
    QFormLayout* m_rows;
};

/// Runs `refresh` now and after each change of the project, with the control's signals blocked.
void followProject(Document& document, QWidget* control, const std::function<void(const Project&)>& refresh);

/// The two image flips, which every chipset has.
void addFlipChecks(ProjectForm& form);

} // namespace mb
