#include "widgets/shell/file_watch.h"

#include "engine/core/text.h"
#include "engine/pattern/pattern_reader.h"
#include "engine/workflow/referenced_files.h"

#include <QFileInfo>
#include <QSet>

namespace mb {

FileWatch::FileWatch(Workbench& workbench) : m_workbench(workbench)
{
    // A program that saves a picture touches it several times; the reload waits for the last.
    m_quiet.setSingleShot(true);
    m_quiet.setInterval(std::chrono::milliseconds(300));
    connect(&m_quiet, &QTimer::timeout, this, &FileWatch::reload);
    const auto noteChange = [this](const QString& path) {
        if (!m_changed.contains(path))
            m_changed << path;
        m_quiet.start();
    };
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, noteChange);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, noteChange);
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
    m_missing = missingFiles(m_workbench.project());
    QSet<QString> paths;
    for (const QString& file : std::as_const(m_files))
        paths << file << QFileInfo(file).absolutePath();
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    if (!paths.isEmpty())
        m_watcher.addPaths(paths.values());
}

void FileWatch::reload()
{
    const QStringList wereMissing = m_missing;
    watchAgain();
    QStringList changed = std::exchange(m_changed, {});
    changed.removeIf([this](const QString& path) { return !m_files.contains(path); });
    const QString flashPath = m_workbench.project().flash.path;
    if (changed.removeAll(flashPath) > 0 && QFileInfo::exists(flashPath))
        m_workbench.attempt([&] { reloadFlashImage(flashPath); });
    if (PatternReader::forgetChangedFiles() || !changed.isEmpty() || m_missing != wereMissing)
        m_workbench.document().reassess();
    // Problems names a file that is gone.
    changed.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    if (!changed.isEmpty())
        announceReload(changed);
}

void FileWatch::reloadFlashImage(const QString& path)
{
    Project reloaded;
    attachFlashImage(reloaded, path);
    if (reloaded.flash == m_workbench.project().flash)
        return;
    announceReload({path});
    m_workbench.document().amend([&reloaded](Project& project) {
        if (project.flash.path == reloaded.flash.path)
            project.flash = reloaded.flash;
    });
}

void FileWatch::announceReload(const QStringList& paths)
{
    const QString first = QFileInfo(paths.front()).fileName();
    emit m_workbench.notice(
        Verdict::Neutral, paths.size() == 1 ? fill(tr("%1 changed on disk, and was read again."), first)
                                            : fill(tr("%1 and %2 more changed on disk, and were read again."),
                                                   first, paths.size() - 1));
}

} // namespace mb
