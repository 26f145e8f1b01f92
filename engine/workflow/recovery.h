#pragma once

#include "engine/project/project.h"

#include <QDateTime>
#include <QLockFile>

#include <optional>

namespace mb {

/// Unsaved work that a program left behind when it failed or was killed.
struct AbandonedCopy {
    QString path;   ///< an ordinary project file
    QString origin; ///< the file that the project came from; empty if there was none
    QDateTime time;
};

/// One running program's copy of its unsaved work, in a folder that all of them share. A lock file tells
/// the copy of a program that still runs from an abandoned one.
class RecoveryStore {
public:
    explicit RecoveryStore(QString folder);

    /// Throws InputError.
    void keep(const Project& project, const QString& origin);
    /// Nothing else removes the copy: a program that fails runs its destructors too.
    void drop();

    [[nodiscard]] std::optional<AbandonedCopy> newestAbandoned() const;
    static void remove(const AbandonedCopy& copy);

private:
    QString m_folder;
    QString m_path;
    QLockFile m_lock;
};

} // namespace mb
