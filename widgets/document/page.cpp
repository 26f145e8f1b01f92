#include "widgets/document/page.h"

#include <QScrollArea>
#include <QTabWidget>

namespace mb {

void Page::reveal(const Field& field)
{
    auto* control = field.name.isEmpty() ? nullptr : findChild<QWidget*>(field.name);
    if (control == nullptr)
        return;
    for (QWidget* inner = control; inner != this; inner = inner->parentWidget()) {
        // A tab's page sits in a stack, and that in the tab widget.
        if (auto* tabs = qobject_cast<QTabWidget*>(inner->parentWidget()->parentWidget()))
            tabs->setCurrentWidget(inner);
        if (auto* area = qobject_cast<QScrollArea*>(inner))
            area->ensureWidgetVisible(control);
    }
    control->setFocus(Qt::ShortcutFocusReason);
}

} // namespace mb
