#pragma once

#include "widgets/document/workbench.h"

#include <QMainWindow>

#include <memory>

class QDockWidget;
class QSplitter;
class QToolBar;

namespace mb {

class Autosave;
class CommandGate;
class DevicePage;
class FailureNotices;
class FileWatch;
class FlashImagePage;
class ManualWindow;
class NoticeBanner;
class PageStack;
class PreviewPanel;
class ProjectFiles;
class StatusStrip;
class ThermalPage;

class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// `path` is the file that the setup came from, if any.
    MainWindow(const Setup& setup, const QString& path);
    ~MainWindow() override;

    /// Brings back the last size and the preview's share of it, and offers work that a killed program left
    /// behind.
    void resumeLastRun();

    [[nodiscard]] Workbench& workbench() { return m_workbench; }
    [[nodiscard]] PageStack& pages() const { return *m_pages; }
    [[nodiscard]] PreviewPanel& preview() const { return *m_preview; }
    /// What the status bar says, and then the device's state.
    [[nodiscard]] QStringList verdicts() const;

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addPages();
    void addDocks();
    QDockWidget* addDock(const QString& name, const QString& title, QWidget* content);
    /// Where notices cover no control: over the preview's picture.
    [[nodiscard]] QRect noticeRoom() const;
    void addFileMenu(QToolBar* toolBar);
    void addEditMenu(QToolBar* toolBar);
    void addViewMenu();
    void addHelpMenu();
    void showTitle();
    void showManual(const QString& topic);

    Workbench m_workbench;
    StatusStrip* m_status;
    NoticeBanner* m_banner;
    PageStack* m_pages;
    PreviewPanel* m_preview;
    QSplitter* m_splitter;
    FlashImagePage* m_flashPage = nullptr;
    ThermalPage* m_thermalPage = nullptr;
    DevicePage* m_devicePage = nullptr;
    ManualWindow* m_manual = nullptr;
    std::unique_ptr<ProjectFiles> m_files;
    std::unique_ptr<Autosave> m_autosave;
    std::unique_ptr<FileWatch> m_fileWatch;
    std::unique_ptr<FailureNotices> m_failureNotices;
    std::unique_ptr<CommandGate> m_commandGate;
};

} // namespace mb
