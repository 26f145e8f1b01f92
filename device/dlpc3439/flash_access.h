#pragma once

#include "device/device.h"
#include "device/dlpc3439/link.h"

namespace mb::dlpc3439 {

// The flash commands come from sibling controllers; none is confirmed for the DLPC3439.

QByteArray readWholeFlash(Link& link, qint64 bytes, const Progress& progress);

/// Asks, saves a backup, erases, writes and reads back.
FlashOutcome rewriteFlash(Link& link, const QString& path, const FlashWriteOptions& options,
                          const Progress& progress);

} // namespace mb::dlpc3439
