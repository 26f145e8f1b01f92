#pragma once

#include "device/dlpc350/commander.h"
#include "device/dlpc350/upload/upload_record.h"
#include "engine/core/progress.h"

namespace mb::dlpc350 {

struct UploadSummary {
    QString part;
    int sectorsWritten = 0;
    int sectorsInImage = 0; ///< without the bootloader's
    qint64 bytesWritten = 0;

    [[nodiscard]] QString text() const;
};

/// Writes all of `image` but the bootloader, verifies it and starts it. Sectors are skipped where `record`
/// has their contents and the device's checksums confirm the record, which is kept true throughout;
/// `saveRecord` is called before the first write. Throws DeviceError, which says what state the board is in;
/// or Cancelled, if nothing has been changed.
UploadSummary uploadImage(Commander& commander, const QByteArray& image, UploadRecord& record,
                          const std::function<void()>& saveRecord, const Progress& progress);

} // namespace mb::dlpc350
