#include "widgets/shell/page_stack.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QPainter>
#include <QShortcut>
#include <QStackedWidget>
#include <QToolButton>

namespace mb {
namespace {

class PageButton : public QToolButton {
public:
    [[nodiscard]] QSize sizeHint() const override
    {
        return {std::max(72, fontMetrics().horizontalAdvance(text()) + 14), fontMetrics().height() + 38};
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QColor fill = isChecked() ? palette().color(QPalette::Highlight) : gridColor();
        painter.setPen(hasFocus() ? QPen(palette().color(QPalette::Text), 1, Qt::DotLine) : QPen(Qt::NoPen));
        painter.setBrush(isChecked() || underMouse() ? QBrush(fill) : QBrush());
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
        icon().paint(&painter, QRect(width() / 2 - 11, 7, 22, 22), Qt::AlignCenter,
                     isChecked() ? QIcon::Selected : QIcon::Normal);
        painter.setPen(palette().color(isChecked() ? QPalette::HighlightedText : QPalette::WindowText));
        painter.drawText(rect().adjusted(0, 0, 0, -5), Qt::AlignHCenter | Qt::AlignBottom, text());
    }
};

} // namespace

PageStack::PageStack(Workbench& workbench)
    : m_workbench(workbench), m_buttons(new QVBoxLayout), m_stack(new QStackedWidget),
      m_exclusive(new QButtonGroup(this))
{
    m_buttons->setContentsMargins(4, 6, 0, 0);
    m_buttons->setSpacing(2);
    m_buttons->addStretch(1);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addLayout(m_buttons);
    row->addWidget(m_stack, 1);
    // A page's own minimum must not push the window past a small screen.
    m_stack->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_stack->setMinimumWidth(560);

    connect(&workbench.document(), &Document::projectChanged, this, &PageStack::followChipset);
    connect(&workbench, &Workbench::revealRequested, this, [this](const Field& field) {
        if (showPage(field.page))
            currentPage()->reveal(field);
    });
}

void PageStack::add(const QString& name, const QString& title, Page* page)
{
    const QKeySequence keys(QString("Ctrl+%1").arg(m_tabs.size() + 1));
    auto* button = new PageButton;
    describe(button, name + "PageButton", title,
             fill(tr("%1 page (%2)"), title, keys.toString(QKeySequence::NativeText)));
    button->setText(title);
    button->setIcon(themedIcon(name));
    button->setCheckable(true);
    m_exclusive->addButton(button);
    button->setChecked(m_tabs.empty());
    button->setAttribute(Qt::WA_Hover);
    button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    m_buttons->insertWidget(static_cast<int>(m_tabs.size()), button);
    connect(button, &QToolButton::toggled, this, [this, page](bool checked) {
        if (!checked)
            return;
        m_stack->setCurrentWidget(page);
        emit pageShown(page);
    });
    connect(new QShortcut(keys, this), &QShortcut::activated, this, [this, name, button] {
        if (showPage(name))
            button->setFocus(Qt::ShortcutFocusReason);
    });

    page->setObjectName(name + "Page");
    m_stack->addWidget(page);
    m_tabs.push_back({name, button, page});
}

bool PageStack::showPage(const QString& name)
{
    if (!visibleNames().contains(name))
        return false;
    std::ranges::find(m_tabs, name, &Tab::name)->button->setChecked(true);
    return true;
}

Page* PageStack::currentPage() const
{
    return m_tabs.at(m_stack->currentIndex()).page;
}

QString PageStack::currentName() const
{
    return m_tabs.at(m_stack->currentIndex()).name;
}

QStringList PageStack::visibleNames() const
{
    QStringList names;
    for (const Tab& tab : m_tabs) {
        if (tab.page->appliesTo(m_workbench.project().chipset()))
            names << tab.name;
    }
    return names;
}

bool PageStack::mayClose()
{
    return std::ranges::all_of(m_tabs, [](const Tab& tab) { return tab.page->mayClose(); });
}

void PageStack::followChipset()
{
    const QStringList names = visibleNames();
    for (const Tab& tab : m_tabs)
        tab.button->setVisible(names.contains(tab.name));
    if (!names.contains(currentName()))
        showPage(names.value(0));
}

} // namespace mb
