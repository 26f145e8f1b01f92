#pragma once

#include "engine/core/finding.h"
#include "engine/dlpc350/flash/flash_table.h"

namespace mb::dlpc350 {

/// The release whose behaviour the driver was made for, and which the emulator imitates.
inline constexpr const char* imitatedRelease = "4.4.0";
inline constexpr std::uint32_t imitatedVersionWord = 0x04040000;
inline constexpr std::uint32_t imitatedApiWord = 0x04030000;

/// A warning if an emulator that holds the image would not behave as the image's own firmware does.
Findings checkImitatedRelease(const FlashTable& table);

} // namespace mb::dlpc350
