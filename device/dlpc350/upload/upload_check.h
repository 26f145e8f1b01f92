#pragma once

#include "engine/core/finding.h"
#include "engine/dlpc350/flash/flash_image.h"

#include <optional>

namespace mb::dlpc350 {

/// A file that may be written to a device.
struct UploadFile {
    QString name;
    QByteArray bytes;
    std::optional<FlashImage> image; ///< absent for firmware whose layout we cannot read
    Findings findings;               ///< warnings and notes
};

/// Throws InputError for what is no flash image or is cut off, and RuleError for what would harm any board.
UploadFile checkForUpload(const QByteArray& bytes, const QString& name);
UploadFile loadForUpload(const QString& path);
/// Throws RuleError if the file holds no firmware and the target is not the emulator, which needs none.
void fitToTarget(UploadFile& file, bool emulated);
/// The findings' messages, each on a line of its own, to follow a question.
QString warningLines(const UploadFile& file);

} // namespace mb::dlpc350
