#pragma once

#include "widgets/document/workbench.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace mb {

/// Reloads the project's pictures and flash image when another program changes them.
class FileWatch : public QObject {
    Q_OBJECT
public:
    explicit FileWatch(Workbench& workbench);

private:
    void followProject();
    void watchAgain();
    void reload();

    Workbench& m_workbench;
    QStringList m_files;
    QFileSystemWatcher m_watcher;
    QTimer m_quiet;
    bool m_flashChanged = false;
    bool m_otherChanged = false;
};

} // namespace mb
