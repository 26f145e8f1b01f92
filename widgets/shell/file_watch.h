#pragma once

#include "widgets/document/workbench.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace mb {

/// Reloads the project's pictures and flash image when another program changes them, and says so. That is
/// no edit: the undo history stays as it is.
class FileWatch : public QObject {
    Q_OBJECT
public:
    explicit FileWatch(Workbench& workbench);

private:
    void followProject();
    void watchAgain();
    void reload();
    void reloadFlashImage(const QString& path);
    void announceReload(const QStringList& paths);

    Workbench& m_workbench;
    QStringList m_files;
    QStringList m_missing; ///< those of them that were not there when watching began
    QFileSystemWatcher m_watcher;
    QTimer m_quiet;
    QStringList m_changed;
};

} // namespace mb
