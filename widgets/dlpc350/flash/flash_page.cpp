#include "widgets/dlpc350/flash/flash_page.h"

#include "widgets/common/controls.h"
#include "widgets/dlpc350/flash/compare_tab.h"
#include "widgets/dlpc350/flash/image_file_tab.h"
#include "widgets/dlpc350/flash/image_files.h"
#include "widgets/dlpc350/flash/project_image_tab.h"

#include <QBoxLayout>
#include <QFileInfo>
#include <QPointer>
#include <QTabWidget>

#include <algorithm>

namespace mb::dlpc350 {

FlashPage::FlashPage(Workbench& workbench)
    : FlashImagePage(workbench), m_monitor(new FlashMonitor(workbench, this))
{
    setLayout(columnOf({}));
}

bool FlashPage::appliesTo(const Chipset& chipset) const
{
    return chipset.can(Capability::FlashImages);
}

QWidget* FlashPage::createContent()
{
    auto* projectTab = new ProjectImageTab(workbench(), *m_monitor);
    connect(projectTab, &ProjectImageTab::exportRequested, this, &FlashPage::exportProjectImage);
    m_fileTab = new ImageFileTab(workbench());
    m_tabs = new QTabWidget;
    describe(m_tabs, "flashTabs", tr("Flash images"), {});
    for (const auto& [tab, name, title] :
         {std::tuple<QWidget*, QString, QString>{projectTab, "projectImage", tr("This project")},
          {m_fileTab, "imageFile", tr("Image file")},
          {new CompareTab(workbench()), "compareImages", tr("Compare")}}) {
        tab->setObjectName(name);
        m_tabs->addTab(tab, title);
    }
    return m_tabs;
}

void FlashPage::reveal(const Field& field)
{
    Page::reveal({field.page, field.name.isEmpty() ? "baseImage" : field.name});
}

bool FlashPage::takeDroppedFiles(const QStringList& paths)
{
    // On the other tabs a dropped file means what it means everywhere: open it, or import it.
    if (m_tabs == nullptr || m_tabs->currentWidget() != m_fileTab || paths.isEmpty())
        return false;
    if (paths.size() == 1 && setupKindOf(paths.front()) == SetupKind::FlashImage) {
        m_fileTab->open(paths.front());
        return true;
    }
    if (!std::ranges::all_of(
            paths, [](const QString& path) { return hasImageEnding(path) || QFileInfo(path).isDir(); }))
        return false;
    m_fileTab->addPictures(paths);
    return true;
}

bool FlashPage::mayClose()
{
    return m_fileTab == nullptr || m_fileTab->mayDiscard();
}

void FlashPage::exportProjectImage()
{
    const QString stem =
        document().path().isEmpty() ? "project" : QFileInfo(document().path()).completeBaseName();
    exportImage(
        this, workbench(), stem + "-flash.bin",
        [exported = project()](const Progress& progress) { return buildProjectImage(exported, progress); },
        [&document = document()] {
            // The export may have replaced the base itself.
            document.reassess();
        });
}

} // namespace mb::dlpc350
