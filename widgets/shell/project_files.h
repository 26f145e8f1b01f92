#pragma once

#include "widgets/document/workbench.h"

class QMenu;

namespace mb {

class NoticeBanner;

/// Opens, saves and exports the project, asking where work could be lost. A file that cannot be used
/// becomes a notice and leaves the open project as it was.
class ProjectFiles : public QObject {
    Q_OBJECT
public:
    ProjectFiles(Workbench& workbench, NoticeBanner& banner, QWidget* window);

    void askAndOpen();
    /// One setup, or a setup and the flash image that holds its pictures, in either order.
    void open(const QStringList& paths);
    /// Takes the place of the open project without asking.
    void adopt(const Setup& setup, const QString& path);
    void openUnsaved(const Project& project);
    void askAndUseFlashImage();

    /// These return whether the project was saved.
    bool save();
    bool saveAs();
    void exportIni();
    void exportTable();
    void gather();

    /// Offers to save unsaved changes. False if the user would rather stay.
    bool mayDiscard();
    void fillRecentMenu(QMenu* menu);

private:
    bool saveTo(const QString& path);
    /// Does nothing for an empty path.
    void exportTo(const QString& path);
    [[nodiscard]] QString suggestedName(const QString& ending) const;

    Workbench& m_workbench;
    NoticeBanner& m_banner;
    QWidget* m_window;
};

} // namespace mb
