#pragma once

#include "device/dlpc350/upload/bootloader.h"

// Ids do not prove a chip's size or its erase blocks, so these ask the chip itself.

namespace mb::dlpc350 {

/// The listed part that the chip is. It only reads. Throws DeviceError if there is none, or if writing an
/// image of that size to it could reach the bootloader.
FlashPart identifyChip(Bootloader& bootloader, qint64 imageBytes);

/// Where an erase shows, at a safe distance, whether the flash table shares a block with the bootloader.
/// Nothing if the part is listed with larger blocks there, so that its description must be believed.
std::optional<qint64> trialEraseOffset(const FlashPart& part, qint64 imageBytes);
/// Whether an erase there spares what lies before it. It spoils the sectors on both sides.
bool passesTrialErase(Bootloader& bootloader, qint64 offset);

/// Erases what an erase at the sector's start has left, as on a chip with smaller blocks than listed.
/// Throws DeviceError if it does not become blank.
void finishErase(Bootloader& bootloader, const Sector& sector);

/// Whether the chip has the image's start-up settings. One sum cannot tell: two LED levels that change places
/// leave it as it is. So this compares the sums up to each setting, and up to some places in each table.
bool holdsSettingsOf(Bootloader& bootloader, const QByteArray& image);

} // namespace mb::dlpc350
