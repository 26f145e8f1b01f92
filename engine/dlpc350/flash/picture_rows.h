#pragma once

#include <cstdint>

/// The inner loops of the picture codec, in vector code. Pixels are RGB32; stored bytes run blue, red, green.
namespace mb::rows {

inline constexpr int storedPixelBytes = 3;

void store(const std::uint32_t* pixels, int width, std::uint8_t* stored);
void load(const std::uint8_t* stored, int width, std::uint32_t* pixels);

/// Writes the runs and literals of a row, at most 4 bytes a pixel, and returns their end.
std::uint8_t* encodeRuns(const std::uint32_t* pixels, int width, std::uint8_t* codes);
/// Reads runs and literals that are known to give `width` pixels, and returns their end.
const std::uint8_t* decodeRuns(const std::uint8_t* codes, int width, std::uint32_t* pixels);

} // namespace mb::rows
