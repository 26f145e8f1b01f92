#include "widgets/common/typing.h"

#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QLineEdit>
#include <QPointer>

namespace mb {
namespace {

/// The table or list that has `field` open as the editor of a cell, if any.
QAbstractItemView* viewEditedBy(const QWidget* field)
{
    const bool isEditor =
        field->inherits("QLineEdit") || field->inherits("QComboBox") || field->inherits("QAbstractSpinBox");
    const QWidget* viewport = field->parentWidget();
    return isEditor && viewport != nullptr ? qobject_cast<QAbstractItemView*>(viewport->parentWidget())
                                           : nullptr;
}

} // namespace

QLineEdit* lineOfField(QWidget* field)
{
    if (const auto* list = qobject_cast<QComboBox*>(field))
        return list->lineEdit();
    if (const auto* number = qobject_cast<QAbstractSpinBox*>(field))
        return number->findChild<QLineEdit*>();
    return qobject_cast<QLineEdit*>(field);
}

void commitTyping(const QWidget* widget)
{
    QWidget* field = widget->window()->focusWidget();
    if (field == nullptr)
        return;
    if (const QAbstractItemView* view = viewEditedBy(field)) {
        QAbstractItemDelegate* delegate = view->itemDelegateForIndex(view->currentIndex());
        emit delegate->commitData(field);
        emit delegate->closeEditor(field);
        return;
    }
    // The edit may have the field made anew.
    const QPointer<QLineEdit> line = lineOfField(field);
    if (const QPointer number = qobject_cast<QAbstractSpinBox*>(field)) {
        number->interpretText();
        if (number)
            emit number->editingFinished();
    } else if (line && (line->isModified() || line->isRedoAvailable())) {
        emit line->editingFinished();
    }
    if (line)
        forgetTyping(*line);
}

void forgetTyping(QLineEdit& line)
{
    if (!line.isUndoAvailable() && !line.isRedoAvailable())
        return;
    const QSignalBlocker quiet(line);
    const int cursor = line.cursorPosition();
    const int anchor = !line.hasSelectedText()           ? cursor
                       : cursor == line.selectionStart() ? line.selectionEnd()
                                                         : line.selectionStart();
    line.setText(line.text());
    line.setSelection(anchor, cursor - anchor);
}

} // namespace mb
