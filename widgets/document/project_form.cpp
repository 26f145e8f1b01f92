#include "widgets/document/project_form.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/failures.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QSpinBox>

namespace mb {
namespace {

QString changeOf(const FieldLabel& label)
{
    return fill(ProjectForm::tr("Change %1"), label.text);
}

} // namespace

ProjectForm::ProjectForm(const QString& title, Document& document)
    : QGroupBox(title), m_document(document), m_rows(new QFormLayout(this))
{
    m_rows->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    m_rows->setVerticalSpacing(4);
}

QCheckBox* ProjectForm::addCheck(const FieldLabel& label, const Binding<bool>& binding)
{
    auto* box = new QCheckBox(label.text);
    describe(box, label.name, label.text, label.help);
    m_rows->addRow(box);
    followProject(m_document, box, [=](const Project& project) { box->setChecked(binding.get(project)); });
    connect(box, &QCheckBox::toggled, this, [this, label, binding](bool checked) {
        m_document.edit(changeOf(label), [&](Project& project) { binding.set(project, checked); });
    });
    return box;
}

QComboBox* ProjectForm::addChoice(const FieldLabel& label, const QStringList& choices,
                                  const Binding<int>& binding)
{
    auto* box = new QComboBox;
    box->addItems(choices);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(10);
    addRow(label, box);
    followProject(m_document, box,
                  [=](const Project& project) { box->setCurrentIndex(binding.get(project)); });
    connect(box, &QComboBox::currentIndexChanged, this, [this, label, binding](int index) {
        if (index >= 0)
            m_document.edit(changeOf(label), [&](Project& project) { binding.set(project, index); });
    });
    return box;
}

template <typename SpinBox, typename Value>
void ProjectForm::bindSpinBox(SpinBox* box, const FieldLabel& label, const NumberRange& range,
                              const Binding<Value>& binding)
{
    box->setRange(static_cast<Value>(range.least), static_cast<Value>(range.most));
    box->setSingleStep(static_cast<Value>(range.step));
    box->setSuffix(range.unit.isEmpty() ? QString() : u' ' + range.unit);
    box->setKeyboardTracking(false);
    addRow(label, box);
    followProject(m_document, box, [=](const Project& project) { box->setValue(binding.get(project)); });
    connect(box, &SpinBox::valueChanged, this, [this, label, binding](Value value) {
        m_document.editInSteps(
            changeOf(label), [&](Project& project) { binding.set(project, value); }, label.name);
    });
    connect(box, &SpinBox::editingFinished, &m_document, &Document::endGesture);
}

QSpinBox* ProjectForm::addInteger(const FieldLabel& label, const NumberRange& range,
                                  const Binding<int>& binding)
{
    auto* box = new QSpinBox;
    bindSpinBox(box, label, range, binding);
    return box;
}

QDoubleSpinBox* ProjectForm::addNumber(const FieldLabel& label, const NumberRange& range,
                                       const Binding<double>& binding)
{
    auto* box = new NumberBox;
    box->setDecimals(range.decimals);
    bindSpinBox<QDoubleSpinBox>(box, label, range, binding);
    return box;
}

void ProjectForm::addRow(const FieldLabel& label, QWidget* widget)
{
    describe(widget, label.name, label.text, label.help);
    m_rows->addRow(label.text, widget);
    if (QWidget* caption = m_rows->labelForField(widget))
        caption->setToolTip(widget->toolTip());
}

void followProject(Document& document, QWidget* control, const std::function<void(const Project&)>& refresh)
{
    const auto refreshQuietly = [&document, control, refresh] {
        const QSignalBlocker quiet(control);
        // One control that fails must not keep the change from the others.
        runGuarded([&] { refresh(document.project()); });
    };
    refreshQuietly();
    QObject::connect(&document, &Document::projectChanged, control, refreshQuietly);
}

void addFlipChecks(ProjectForm& form)
{
    form.addCheck({"longAxisFlip", Tr::tr("Flip the long axis"), Tr::tr("Swaps left and right.")},
                  member<bool>([](auto& project) -> auto& { return project.settings.longAxisFlip; }));
    form.addCheck({"shortAxisFlip", Tr::tr("Flip the short axis"), Tr::tr("Swaps top and bottom.")},
                  member<bool>([](auto& project) -> auto& { return project.settings.shortAxisFlip; }));
}

} // namespace mb
