#pragma once

#include "device/interfaces.h"

namespace mb::dlpc34xx {

/// One write of a .bf file.
struct BatchLine {
    int line = 0;
    QByteArray bytes; ///< opcode and parameters
    QString text;     ///< decoded
};

struct Batch {
    QString name;
    std::vector<BatchLine> lines;
    Findings findings; ///< lines that can be read but do not suit a DLPC3439
};

/// Throws InputError, naming the line, for anything but comments and writes.
Batch parseBatch(const QString& text, const QString& name);
QString readBatchText(const QString& path);

/// The commands that Run on device would send.
QString batchText(const Project& project);

/// Changes the project as the batch would change a device that runs it. Throws RuleError.
void adoptBatch(Project& project, const Batch& batch);

/// Throws RuleError or ConsentNeeded before anything is sent, and DeviceError with the line.
/// A line that fails stops the device. The host waits out a pause, in milliseconds.
void runBatch(DocumentedDevice& device, const Batch& batch, const Consent& consent);

} // namespace mb::dlpc34xx
