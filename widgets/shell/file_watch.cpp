#include "widgets/shell/file_watch.h"

#include "engine/pattern/pattern_reader.h"
#include "engine/project/referenced_files.h"

#include <QFileInfo>
#include <QSet>

namespace mb {

FileWatch::FileWatch(Workbench& workbench) : m_workbench(workbench)
{
    // A program that saves a picture touches it several times; the reload waits for the last.
    m_quiet.setSingleShot(true);
    m_quiet.setInterval(std::chrono::milliseconds(300));
    connect(&m_quiet, &QTimer::timeout, this, &FileWatch::reload);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_quiet, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, [this](const QString& path) {
        (path == m_workbench.project().flash.path ? m_flashChanged : m_otherChanged) = true;
        m_quiet.start();
    });
    connect(&workbench.document(), &Document::projectChanged, this, &FileWatch::followProject);
}

void FileWatch::followProject()
{
    if (QStringList files = referencedFiles(m_workbench.project()); files != m_files) {
        m_files = std::move(files);
        watchAgain();
    }
}

void FileWatch::watchAgain()
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    // The folder tells of a missing file that comes back, and of one that is saved by replacing it.
    QSet<QString> paths;
    for (const QString& file : std::as_const(m_files))
        paths << file << QFileInfo(file).absolutePath();
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    if (!paths.isEmpty())
        m_watcher.addPaths(paths.values());
}

void FileWatch::reload()
{
    Document& document = m_workbench.document();
    watchAgain();
    const QString flashPath = document.project().flash.path;
    if (std::exchange(m_flashChanged, false) && QFileInfo::exists(flashPath)) {
        m_workbench.attempt([&] {
            document.edit(tr("Reload flash image"),
                          [&](Project& project) { attachFlashImage(project, flashPath); });
        });
    }
    const bool patternsChanged = PatternReader::forgetChangedFiles();
    if (std::exchange(m_otherChanged, false) || patternsChanged)
        document.recompile();
}

} // namespace mb
