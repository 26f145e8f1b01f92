#include "widgets/dlpc350/flash/flash_page.h"

#include "engine/project/flash_pictures.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/dlpc350/flash/compare_tab.h"
#include "widgets/dlpc350/flash/image_file_tab.h"
#include "widgets/dlpc350/flash/image_files.h"
#include "widgets/dlpc350/flash/project_image_tab.h"

#include <QBoxLayout>
#include <QFileInfo>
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
          {m_fileTab, "imageFile", tr("Another image file")},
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
    return m_fileTab->addPictures(paths);
}

bool FlashPage::mayClose()
{
    return m_fileTab == nullptr || m_fileTab->mayDiscard();
}

void FlashPage::exportProjectImage()
{
    workbench().runTask(
        tr("Opening the flash image"), [this, exported = project()](const Progress&) -> Job::Then {
            return [this, firmware = projectBase(exported).firmware()] { exportOnFirmware(firmware); };
        });
}

void FlashPage::exportOnFirmware(Firmware firmware)
{
    if (firmware != Firmware::Present) {
        const int answer = choose(this, tr("No firmware"), firmwareNotice(firmware),
                                  {tr("Choose a base image…"), tr("Export anyway")});
        if (answer == 0)
            askAndChooseBase(this, workbench(), [this] { exportProjectImage(); });
        if (answer != 1)
            return;
    }
    const QString stem =
        document().path().isEmpty() ? "project" : QFileInfo(document().path()).completeBaseName();
    exportImage(this, workbench(), stem + "-flash.bin",
                [exported = project()](const QString& path, const Progress& progress) {
                    requireBaseStaysValid(exported, path);
                    return buildProjectImage(exported, progress);
                });
}

} // namespace mb::dlpc350
