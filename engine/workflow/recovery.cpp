#include "engine/workflow/recovery.h"

#include "engine/core/files.h"
#include "engine/workflow/setup_file.h"

#include <QDir>
#include <QUuid>

namespace mb {

RecoveryStore::RecoveryStore(QString folder)
    : m_folder(std::move(folder)),
      m_path(m_folder + u'/' + QUuid::createUuid().toString(QUuid::Id128) + ".mbench"),
      m_lock(m_path + ".lock")
{
}

void RecoveryStore::keep(const Project& project, const QString& origin)
{
    makeFolder(m_folder);
    if (!m_lock.isLocked())
        m_lock.tryLock();
    writeFile(m_path + ".origin", origin.toUtf8());
    saveSetup(project, m_path);
}

void RecoveryStore::drop()
{
    remove({m_path});
    m_lock.unlock();
}

std::optional<AbandonedCopy> RecoveryStore::newestAbandoned() const
{
    for (const QFileInfo& file : QDir(m_folder).entryInfoList({"*.mbench"}, QDir::Files, QDir::Time)) {
        QLockFile lock(file.filePath() + ".lock");
        // Only the death of its owner makes a lock stale, never its age.
        lock.setStaleLockTime(0);
        if (!lock.tryLock())
            continue;
        QFile origin(file.filePath() + ".origin");
        const QByteArray originPath =
            origin.open(QFile::ReadOnly) ? origin.read(16 * kibibyte) : QByteArray();
        return AbandonedCopy{file.filePath(), QString::fromUtf8(originPath), file.lastModified()};
    }
    return std::nullopt;
}

void RecoveryStore::remove(const AbandonedCopy& copy)
{
    QFile::remove(copy.path);
    QFile::remove(copy.path + ".origin");
}

} // namespace mb
