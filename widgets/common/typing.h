#pragma once

class QLineEdit;
class QWidget;

namespace mb {

/// The line that takes the keys of a line edit, a spin box or an editable list; null for other widgets.
QLineEdit* lineOfField(QWidget* field);

/// Makes what is typed in the focused field of `widget`'s window count, as Enter would, and leaves nothing
/// for the field's own Undo.
void commitTyping(const QWidget* widget);

/// Empties the line's own history, and leaves text, cursor and selection as they are.
void forgetTyping(QLineEdit& line);

} // namespace mb
