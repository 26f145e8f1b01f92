#pragma once

#include "engine/render/mirror_content.h"

#include <array>
#include <cstdint>
#include <span>

/// The renderer's inner loops, in vector code chosen at run time. A level or weight of 65535 stands for one.
namespace mb::kernels {

/// Kernels work in whole vectors. Every buffer but a picture's row needs this many spare elements.
inline constexpr int padding = 80;

void unpackLevels(const QRgb* pixels, int count, PlaneRange planes, bool inverted, std::uint16_t* levels);

struct WeightedRow {
    const std::uint16_t* levels;
    std::uint16_t weight;
};

void sumRows(std::span<const WeightedRow> rows, int count, std::uint16_t* sums);
/// One 8-bit cell for each sum.
void narrowToCells(const std::uint16_t* sums, int count, std::uint8_t* cells);
/// Two cells for each sum, half a pitch wide, as flush and indented rows overlap. Reads `indented[-1]`.
void interleaveToCells(const std::uint16_t* flush, const std::uint16_t* indented, int count,
                       std::uint8_t* cells);

/// Up to eight neighbouring pixels whose first cells lie within one 16-byte load.
struct PixelGroup {
    static constexpr int mostPixels = 8;
    static constexpr int reach = 16;

    std::array<std::uint8_t, reach> cellOffsets{}; ///< each pixel's twice, which widens it to 16 bits
    int firstCell = 0;
    int firstPixel = 0;
};

/// `weights` holds eight for each tap of each group.
void filterCells(const std::uint8_t* cells, std::span<const PixelGroup> groups, const std::uint16_t* weights,
                 int taps, std::uint16_t* levels);
void colorLevels(const std::array<const std::uint16_t*, 3>& redGreenBlue, QRgb color, int count,
                 QRgb* pixels);

// The tables below hold each pixel's entry twice, once for each 16-bit half of a QRgb.

/// Scales each colour by `onShade` and adds the grey `offShade` as far as its alpha says; 256 is one.
void shadeMirrors(QRgb* colors, const std::uint16_t* onShade, const std::uint16_t* offShade, int count);

/// Distances are in steps, of which this many make the soft rim of an edge.
inline constexpr int edgeSteps = 64;

/// One of the two rows of mirrors that a line of pixels runs between.
struct BlendedRow {
    const QRgb* colors;
    const std::int16_t* fromCentre; ///< sideways
    std::int16_t pastPost;          ///< what the line's height adds to that, less the size of the post
};

struct BlendedLine {
    BlendedRow upper;
    BlendedRow lower;
    const std::int16_t* edgeSlope; ///< with `pastEdge`: how far a pixel lies beyond the upper mirror's edge
    std::int16_t pastEdge;
    std::int16_t halfGap;
    std::int16_t postWeight; ///< `edgeSteps` hides the post
};

void blendRows(const BlendedLine& line, int count, QRgb* pixels);

} // namespace mb::kernels
