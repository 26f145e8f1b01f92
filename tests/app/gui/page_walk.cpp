#include "tests/app/gui/page_walk.h"

#include "engine/chipset/figure_sheet.h"
#include "widgets/shell/page_stack.h"

#include <QTabWidget>

namespace mb::test {
namespace {

void walkTabsIn(QWidget& part, const QString& place, const std::function<void(const QString&)>& visit)
{
    WindowDriver::settle();
    QList<QTabWidget*> outermost = part.findChildren<QTabWidget*>();
    outermost.removeIf([all = outermost](const QTabWidget* tabs) {
        return !tabs->isVisible() || std::ranges::any_of(all, [tabs](const QTabWidget* other) {
            return other != tabs && other->isAncestorOf(tabs);
        });
    });
    if (auto* itself = qobject_cast<QTabWidget*>(&part))
        outermost = {itself};
    if (outermost.isEmpty()) {
        finishLayouts();
        visit(place);
    }
    for (QTabWidget* tabs : std::as_const(outermost)) {
        for (int index = 0; index < tabs->count(); ++index) {
            if (!tabs->isTabVisible(index))
                continue;
            tabs->setCurrentIndex(index);
            walkTabsIn(*tabs->currentWidget(), place + u'/' + tabs->tabText(index), visit);
        }
        tabs->setCurrentIndex(0);
    }
}

} // namespace

void walkPagesAndTabs(WindowDriver& user, const std::function<void(const QString& place)>& visit)
{
    PageStack& pages = user.window.pages();
    for (const QString& name : pages.visibleNames()) {
        pages.showPage(name);
        walkTabsIn(*pages.currentPage(), name, visit);
    }
}

void finishLayouts()
{
    // Each level of nested layouts asks the next through the event loop.
    for (int level = 0; level < 8; ++level)
        QCoreApplication::sendPostedEvents();
}

void breakManyRules(Project& project)
{
    project.conditions.ceramicC = 115;
    for (const char* key : {"window_c", "dew_point_c", "ambient_c"})
        enterFigure(project.conditions.figures, "measured", key, 27);
    enterFigure(project.conditions.figures, project.chipsetId, "controller_w", 5.25);
    project.settings.leds.levels = {255, 255, 255};
    project.video.timing.pixelClockHz *= 3;
    project.video.timing.horizontal.sync = 1;
    if (project.sequence.entries.size() >= 3) {
        project.sequence.entries[0].trigger = Trigger::ExternalRising;
        project.sequence.entries[1].timing.exposure = Microseconds(100);
        project.sequence.entries[2].trigger = Trigger::ExternalFalling;
        project.sequence.entries[2].leds = {true, true, true};
    }
}

} // namespace mb::test
