#pragma once

#include "engine/core/finding.h"
#include "engine/flash/flash_image.h"

#include <optional>

namespace mb::dlpc350 {

/// A file that may be written to a device.
struct UploadFile {
    QString name;
    QByteArray bytes;
    std::optional<FlashImage> image; ///< absent for firmware whose layout we cannot read
    Findings findings;               ///< warnings and notes
};

/// Throws InputError for what is no flash image or is cut off, and RuleError for what would harm the board.
UploadFile checkForUpload(const QByteArray& bytes, const QString& name, bool toHardware);
UploadFile loadForUpload(const QString& path, bool toHardware);

} // namespace mb::dlpc350
