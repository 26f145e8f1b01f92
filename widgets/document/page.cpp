#include "widgets/document/page.h"

#include <QBoxLayout>
#include <QScrollArea>
#include <QTabWidget>

namespace mb {

void Page::ensureContent()
{
    if (m_content != nullptr)
        return;
    m_content = createContent();
    if (m_content == nullptr)
        return;
    if (layout() == nullptr)
        setLayout(new QVBoxLayout);
    layout()->addWidget(m_content);
    m_content->show();
}

void Page::dropContent()
{
    delete std::exchange(m_content, nullptr);
    if (isVisible())
        ensureContent();
}

void Page::showEvent(QShowEvent* /*event*/)
{
    ensureContent();
}

void Page::reveal(const Field& field)
{
    ensureContent();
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
