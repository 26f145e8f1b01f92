#pragma once

#include <QString>

namespace mb {

/// Tells one state of a file from the next without reading it.
struct FileStamp {
    qint64 bytes = -1; ///< -1 for a file that is not there
    qint64 modifiedMs = 0;
    qint64 touchedMs = 0; ///< also follows a rename, and a copy that keeps the other time

    static FileStamp of(const QString& path);

    [[nodiscard]] bool exists() const { return bytes >= 0; }
    /// The disk's clock is coarse, so a file that was written just now can change again under the same stamp.
    [[nodiscard]] bool isSettled() const;
    [[nodiscard]] QString text() const;

    bool operator==(const FileStamp&) const = default;
};

} // namespace mb
