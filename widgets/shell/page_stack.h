#pragma once

#include "widgets/document/page.h"

#include <QWidget>

#include <vector>

class QButtonGroup;
class QStackedWidget;
class QToolButton;
class QVBoxLayout;

namespace mb {

/// The pages, and the column of buttons that chooses among them.
class PageStack : public QWidget {
    Q_OBJECT
public:
    explicit PageStack(Workbench& workbench);

    /// `name` is the one that `--page` and findings use, and that of the page's icon and manual page.
    void add(const QString& name, const QString& title, Page* page);
    /// False if there is no such page, or the chipset hides it.
    bool showPage(const QString& name);
    [[nodiscard]] Page* currentPage() const;
    [[nodiscard]] QString currentName() const;
    [[nodiscard]] QStringList visibleNames() const;
    /// Whether every page may close, hidden ones too.
    bool mayClose();

signals:
    void pageShown(mb::Page* page);

private:
    struct Tab {
        QString name;
        QToolButton* button;
        Page* page;
    };

    void followChipset();

    Workbench& m_workbench;
    QVBoxLayout* m_buttons;
    QStackedWidget* m_stack;
    /// Auto-exclusive buttons would search all the pages for their siblings, even a page being deleted.
    QButtonGroup* m_exclusive;
    std::vector<Tab> m_tabs;
};

} // namespace mb
