#pragma once

#include <QStringList>

class QWidget;

namespace mb::test {

/// What cannot be read whole in `root` as it is now shown, a line each: "KIND: widget: text". The kinds are
/// label, button, combo box, field, tab, group title, header, cell, elided, toolbar, outside and scroll bar.
/// A text that contains one of `usersTexts`, such as a file's name, may be cut if its tooltip has that whole.
/// Text that a widget paints by itself is not seen.
QStringList clippedTextIn(const QWidget& root, const QStringList& usersTexts = {});

} // namespace mb::test
