#pragma once

#include <QDoubleSpinBox>
#include <QScrollArea>

#include <functional>
#include <initializer_list>

class QBoxLayout;
class QLabel;
class QPushButton;

namespace mb {

/// A label that never reads its text as markup, so it is safe for file names and other text of the user's.
QLabel* plainLabel(const QString& text = {});
/// A wrapped remark in a quieter colour.
QLabel* hintLabel(const QString& text = {});
/// Plain text made safe for a tooltip, which then wraps too.
QString toolTipText(const QString& text);

/// Gives a control its object name, accessible name and tooltip.
void describe(QWidget* control, const QString& name, const QString& accessibleName, const QString& help);

QPushButton* button(const QString& name, const QString& text, const QString& help,
                    std::function<void()> clicked);

/// The widgets side by side, or one below the other. A null pointer stands for a stretch.
QBoxLayout* rowOf(std::initializer_list<QWidget*> widgets);
QBoxLayout* columnOf(std::initializer_list<QWidget*> widgets);
/// A widget holding `layout`, without margins.
QWidget* boxed(QLayout* layout);
/// Lets `content` scroll where the window is too small for it.
QScrollArea* scrolled(QWidget* content);

/// Takes a decimal point or a decimal comma whatever the locale, and other units than that of its suffix.
class NumberBox : public QDoubleSpinBox {
    Q_OBJECT

public:
    explicit NumberBox(QWidget* parent = nullptr);

    QValidator::State validate(QString& text, int& position) const override;
    [[nodiscard]] double valueFromText(const QString& text) const override;

private:
    /// The text less the suffix, if there is a suffix and a number; otherwise empty.
    [[nodiscard]] QString typedQuantity(const QString& text) const;
};

} // namespace mb
