#include "widgets/common/controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollArea>

#include "widgets/common/quantity.h"

#include <cmath>

namespace mb {
namespace {

QBoxLayout* lineOf(QBoxLayout::Direction direction, std::initializer_list<QWidget*> widgets)
{
    auto* layout = new QBoxLayout(direction);
    // Inside a form it would otherwise have none.
    layout->setSpacing(6);
    for (QWidget* widget : widgets) {
        if (widget != nullptr)
            layout->addWidget(widget);
        else
            layout->addStretch(1);
    }
    return layout;
}

} // namespace

QLabel* plainLabel(const QString& text)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setText(text);
    return label;
}

QLabel* hintLabel(const QString& text)
{
    QLabel* label = plainLabel(text);
    label->setWordWrap(true);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QString toolTipText(const QString& text)
{
    return text.isEmpty() ? text : "<qt>" + text.toHtmlEscaped().replace("\n", "<br>") + "</qt>";
}

void describe(QWidget* control, const QString& name, const QString& accessibleName, const QString& help)
{
    control->setObjectName(name);
    control->setAccessibleName(accessibleName);
    control->setAccessibleDescription(help);
    control->setToolTip(toolTipText(help));
    control->setWhatsThis(control->toolTip());
}

QPushButton* button(const QString& name, const QString& text, const QString& help,
                    std::function<void()> clicked)
{
    auto* pushButton = new QPushButton(text);
    describe(pushButton, name, text, help);
    QObject::connect(pushButton, &QPushButton::clicked, pushButton, std::move(clicked));
    return pushButton;
}

QBoxLayout* rowOf(std::initializer_list<QWidget*> widgets)
{
    return lineOf(QBoxLayout::LeftToRight, widgets);
}

QBoxLayout* columnOf(std::initializer_list<QWidget*> widgets)
{
    return lineOf(QBoxLayout::TopToBottom, widgets);
}

QWidget* boxed(QLayout* layout)
{
    auto* box = new QWidget;
    layout->setContentsMargins({});
    box->setLayout(layout);
    return box;
}

QScrollArea* scrolled(QWidget* content)
{
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setWidgetResizable(true);
    area->setWidget(content);
    content->setAutoFillBackground(false);
    area->viewport()->setAutoFillBackground(false);
    return area;
}

NumberBox::NumberBox(QWidget* parent) : QDoubleSpinBox(parent)
{
    setLocale(QLocale::c());
}

QValidator::State NumberBox::validate(QString& text, int& position) const
{
    text.replace(u',', u'.');
    const QString typed = typedQuantity(text);
    if (typed.isEmpty())
        return QDoubleSpinBox::validate(text, position);
    const std::optional<double> number = parseQuantity(typed, suffix().trimmed());
    return number && *number >= minimum() && *number <= maximum() ? QValidator::Acceptable
                                                                  : QValidator::Intermediate;
}

double NumberBox::valueFromText(const QString& text) const
{
    const QString typed = typedQuantity(text);
    if (typed.isEmpty())
        return QDoubleSpinBox::valueFromText(text);
    const double scale = std::pow(10, decimals());
    return std::round(parseQuantity(typed, suffix().trimmed()).value_or(value()) * scale) / scale;
}

QString NumberBox::typedQuantity(const QString& text) const
{
    // Even a number that is out of range, or has too many decimals: its unit may be yet to come.
    static const QRegularExpression startsWithNumber(R"(^\s*[-+]?\.?\d)");
    const QString typed = text.endsWith(suffix()) ? text.chopped(suffix().size()) : text;
    return !suffix().isEmpty() && startsWithNumber.match(typed).hasMatch() ? typed : QString();
}

} // namespace mb
