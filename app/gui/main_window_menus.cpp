#include "app/gui/main_window.h"

#include "engine/core/text.h"
#include "engine/workflow/chipset_change.h"
#include "engine/workflow/examples.h"
#include "widgets/common/theme.h"
#include "widgets/common/typing.h"
#include "widgets/registry.h"
#include "widgets/shell/autosave.h"
#include "widgets/shell/manual_window.h"
#include "widgets/shell/notice_banner.h"
#include "widgets/shell/page_stack.h"
#include "widgets/shell/project_files.h"
#include "widgets/thermal/thermal_page.h"

#include <QActionGroup>
#include <QCoreApplication>
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QSplitter>
#include <QToolBar>
#include <QWhatsThis>

namespace mb {
namespace {

QAction* addNamedAction(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& run)
{
    QAction* action = menu->addAction(text, keys, menu, [menu, run] {
        // A menu that the desktop shows in the window's place sends nothing that CommandGate could see.
        commitTyping(menu->parentWidget());
        run();
    });
    action->setObjectName(name);
    return action;
}

void addToToolBar(QToolBar* toolBar, QAction* action, const QString& icon)
{
    action->setIcon(themedIcon(icon));
    toolBar->addAction(action);
}

} // namespace

void MainWindow::addFileMenu(QToolBar* toolBar)
{
    ProjectFiles* files = m_files.get();
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    addNamedAction(menu, "new", tr("&New"), QKeySequence::New, [this, files] {
        Project empty;
        changeDmd(empty, m_workbench.project().dmd());
        files->openUnsaved(empty);
    });
    addToToolBar(
        toolBar,
        addNamedAction(menu, "open", tr("&Open…"), QKeySequence::Open, [files] { files->askAndOpen(); }),
        "open");
    QMenu* recent = menu->addMenu(tr("Open &recent"));
    recent->setObjectName("recentFiles");
    connect(recent, &QMenu::aboutToShow, files, [files, recent] { files->fillRecentMenu(recent); });
    QMenu* examples = menu->addMenu(tr("Open &example"));
    for (const Example& example : allExamples())
        examples->addAction(example.title, files,
                            [files, example] { files->openUnsaved(example.project()); });
    QAction* recover = addNamedAction(menu, "recover", tr("Recover &unsaved work"), {},
                                      [this] { m_autosave->recoverNewest(); });
    connect(menu, &QMenu::aboutToShow, this,
            [this, recover] { recover->setEnabled(m_autosave->canRecover()); });
    QAction* useImage = addNamedAction(menu, "useFlashImage", tr("Use &flash image…"), {},
                                       [files] { files->askAndUseFlashImage(); });

    menu->addSeparator();
    addToToolBar(toolBar,
                 addNamedAction(menu, "save", tr("&Save"), QKeySequence::Save, [files] { files->save(); }),
                 "save");
    addNamedAction(menu, "saveAs", tr("Save &as…"), QKeySequence("Ctrl+Shift+S"),
                   [files] { files->saveAs(); });
    addNamedAction(menu, "gather", tr("&Gather into a folder…"), {}, [files] { files->gather(); });

    menu->addSeparator();
    QAction* exportImage =
        addNamedAction(menu, "exportFlashImage", tr("Export flash &image…"), QKeySequence("Ctrl+E"),
                       [this] { m_flashPage->exportProjectImage(); });
    QAction* exportIni =
        addNamedAction(menu, "exportIni", tr("Export &TI .ini…"), {}, [files] { files->exportIni(); });
    QAction* exportTable = addNamedAction(menu, "exportTable", tr("Export sequence &CSV…"), {},
                                          [files] { files->exportTable(); });
    addNamedAction(menu, "exportDesignReport", tr("Export &report…"), {},
                   [this] { m_thermalPage->exportReport(); });
    connect(&m_workbench.document(), &Document::projectChanged, menu, [=, this] {
        const Chipset& chipset = m_workbench.project().chipset();
        for (QAction* action : {useImage, exportImage})
            action->setVisible(chipset.can(Capability::FlashImages));
        for (QAction* action : {exportIni, exportTable})
            action->setVisible(chipset.can(Capability::PatternSequences));
    });

    menu->addSeparator();
    addNamedAction(menu, "quit", tr("&Quit"), QKeySequence("Ctrl+Q"), [this] { close(); });
}

void MainWindow::addEditMenu(QToolBar* toolBar)
{
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    QUndoStack& stack = m_workbench.document().undoStack();
    QAction* undo = stack.createUndoAction(menu, tr("&Undo"));
    undo->setObjectName("undo");
    undo->setShortcuts(QKeySequence::Undo);
    QAction* redo = stack.createRedoAction(menu, tr("&Redo"));
    redo->setObjectName("redo");
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    menu->addActions({undo, redo});
    addToToolBar(toolBar, undo, "undo");
    addToToolBar(toolBar, redo, "redo");
}

void MainWindow::addViewMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    for (QDockWidget* dock : findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly))
        menu->addAction(dock->toggleViewAction());
    addNamedAction(menu, "dismissNewestNotice", tr("Dismiss &notice"), QKeySequence("Ctrl+Shift+K"),
                   [this] { m_banner->dismissNewest(); });
    addNamedAction(menu, "resetLayout", tr("&Reset layout"), {}, [this] {
        for (QDockWidget* dock : findChildren<QDockWidget*>(Qt::FindDirectChildrenOnly))
            dock->hide();
        m_splitter->setSizes({860, 500});
    });

    menu->addSeparator();
    auto* themes = new QActionGroup(menu);
    const std::map<Theme, QString> titles{
        {Theme::System, tr("&System colours")}, {Theme::Light, tr("&Light")}, {Theme::Dark, tr("&Dark")}};
    for (const auto& titled : titles) {
        const QString name = nameOf(themeNames, titled.first);
        QAction* action = menu->addAction(titled.second, this, [theme = titled.first, name] {
            applyTheme(theme);
            QSettings().setValue("theme", name);
        });
        action->setCheckable(true);
        action->setChecked(QSettings().value("theme", "system") == name);
        themes->addAction(action);
    }
}

void MainWindow::addHelpMenu()
{
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    addNamedAction(menu, "pageHelp", tr("&Help for this page"), QKeySequence("F1"),
                   [this] { showManual(m_pages->currentName()); });
    addNamedAction(menu, "manual", tr("&Getting started"), {}, [this] { showManual("getting-started"); });
    addNamedAction(menu, "glossary", tr("G&lossary"), {}, [this] { showManual("glossary"); });
    menu->addAction(QWhatsThis::createAction(menu));
    addNamedAction(menu, "about", tr("&About"), {}, [this] {
        QMessageBox::about(
            this, tr("About Mirrorbench"),
            fill(tr("Mirrorbench %1\nA workbench for TI DLP projectors.\n\nFree software under the "
                    "GNU GPL, version 3 or later. DLP and LightCrafter are trademarks of Texas "
                    "Instruments, which has no part in this program."),
                 QCoreApplication::applicationVersion()));
    });
}

void MainWindow::showManual(const QString& topic)
{
    if (m_manual == nullptr)
        m_manual = new ManualWindow(this);
    m_manual->showTopic(topic);
}

} // namespace mb
