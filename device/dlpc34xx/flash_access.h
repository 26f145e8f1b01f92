#pragma once

#include "device/dlpc34xx/link.h"
#include "device/interfaces.h"

namespace mb::dlpc34xx {

// The flash commands come from sibling controllers; none is confirmed for the DLPC3439.

QByteArray readWholeFlash(Link& link, qint64 bytes, const Progress& progress);

/// Asks, saves a backup, erases, writes and reads back.
FlashOutcome rewriteFlash(Link& link, const QString& path, const FlashWriteOptions& options,
                          const Progress& progress);

} // namespace mb::dlpc34xx
