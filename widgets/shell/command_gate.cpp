#include "widgets/shell/command_gate.h"

#include "widgets/common/typing.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenuBar>
#include <QPlainTextEdit>
#include <QPointer>

namespace mb {
namespace {

bool isPartOf(const QObject* part, const QObject* whole)
{
    while (part != nullptr && part != whole)
        part = part->parent();
    return part != nullptr;
}

/// Whether the keys are Undo or Redo, and the field has typing of its own for them.
bool actsOnTyping(const QKeyEvent& keys, QWidget* field)
{
    const bool isUndo = keys.matches(QKeySequence::Undo);
    const bool isRedo = keys.matches(QKeySequence::Redo);
    if (const QLineEdit* line = lineOfField(field))
        return (isUndo && line->isUndoAvailable()) || (isRedo && line->isRedoAvailable());
    if (const auto* text = qobject_cast<QPlainTextEdit*>(field); text != nullptr && !text->isReadOnly())
        return (isUndo && text->document()->isUndoAvailable()) ||
               (isRedo && text->document()->isRedoAvailable());
    return false;
}

} // namespace

CommandGate::CommandGate(QMainWindow* window) : m_window(window)
{
    QCoreApplication::instance()->installEventFilter(this);
}

bool CommandGate::eventFilter(QObject* receiver, QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride) {
        auto* widget = qobject_cast<QWidget*>(receiver);
        if (widget == nullptr || widget->window() != m_window)
            return false;
        watchField(widget);
        // Kept from the field, the keys are not claimed, and so become a shortcut.
        return belongsToMenus(*static_cast<QKeyEvent*>(event));
    }
    if (!startsCommand(receiver, *event))
        return false;
    const QPointer survivor(receiver);
    commitTyping(m_window);
    return survivor.isNull();
}

bool CommandGate::startsCommand(QObject* receiver, const QEvent& event) const
{
    // Buttons count because those of a toolbar, and all on some systems, do not take the focus.
    const QEvent::Type type = event.type();
    const bool isCommand = type == QEvent::Shortcut || (type == QEvent::Drop && receiver == m_window) ||
                           (type == QEvent::Show && receiver->inherits("QMenu")) ||
                           (type == QEvent::MouseButtonPress && receiver->inherits("QAbstractButton"));
    // A field's own menu and buttons are part of the typing.
    return isCommand && isPartOf(receiver, m_window) && !isPartOf(receiver, m_window->focusWidget());
}

bool CommandGate::belongsToMenus(const QKeyEvent& keys) const
{
    if (!keys.modifiers().testFlag(Qt::ControlModifier) || actsOnTyping(keys, m_window->focusWidget()))
        return false;
    const QKeySequence pressed(keys.keyCombination());
    return std::ranges::any_of(m_window->menuBar()->findChildren<QAction*>(),
                               [&](const QAction* action) { return action->shortcuts().contains(pressed); });
}

void CommandGate::watchField(QWidget* field)
{
    if (const auto* number = qobject_cast<QAbstractSpinBox*>(field)) {
        connect(number, &QAbstractSpinBox::editingFinished, this, &CommandGate::forgetCommittedTyping,
                Qt::UniqueConnection);
    } else if (const QLineEdit* line = lineOfField(field)) {
        connect(line, &QLineEdit::editingFinished, this, &CommandGate::forgetCommittedTyping,
                Qt::UniqueConnection);
    }
}

// Typing that counts is in the project's history, and must not be undone from the field's as well.
void CommandGate::forgetCommittedTyping()
{
    if (QLineEdit* line = lineOfField(qobject_cast<QWidget*>(sender())))
        forgetTyping(*line);
}

} // namespace mb
