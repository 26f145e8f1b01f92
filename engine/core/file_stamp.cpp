#include "engine/core/file_stamp.h"

#include "engine/core/text.h"

#include <QDateTime>
#include <QFileInfo>

namespace mb {

FileStamp FileStamp::of(const QString& path)
{
    const QFileInfo file(path);
    if (!file.exists())
        return {};
    return {file.size(), file.lastModified().toMSecsSinceEpoch(),
            file.metadataChangeTime().toMSecsSinceEpoch()};
}

bool FileStamp::isSettled() const
{
    constexpr qint64 clockStepMs = 20;
    return std::abs(QDateTime::currentMSecsSinceEpoch() - std::max(modifiedMs, touchedMs)) > clockStepMs;
}

QString FileStamp::text() const
{
    return fill("%1:%2:%3", bytes, modifiedMs, touchedMs);
}

} // namespace mb
