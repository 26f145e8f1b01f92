#pragma once

#include "device/dlpc350/upload/bootloader.h"

// Ids do not prove a chip's size or its erase blocks, so these ask the chip itself.

namespace mb::dlpc350 {

/// The listed part that the chip is. It only reads. Throws DeviceError if there is none, or if writing an
/// image of that size to it could reach the bootloader.
FlashPart identifyChip(Bootloader& bootloader, qint64 imageBytes);

/// Throws DeviceError if the chip erases so much at once that the flash table shares a block with the
/// bootloader. It finds that out far from the bootloader, and spoils two of the image's sectors there.
void requireSmallEraseBlocks(Bootloader& bootloader, const FlashPart& part, qint64 imageBytes);

/// Erases what an erase at the sector's start has left, as on a chip with smaller blocks than listed.
/// Throws DeviceError if it does not become blank.
void finishErase(Bootloader& bootloader, const Sector& sector);

} // namespace mb::dlpc350
