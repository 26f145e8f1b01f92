#include "engine/render/line_kernels.h"

#include "engine/pattern/bit_planes.h"

// Highway's one-lane fallback cannot shuffle bytes, so ask for its emulated vectors on every compiler.
#define HWY_BROKEN_EMU128 0
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/render/line_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mb::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<std::uint32_t, 16> d32;
constexpr hn::Repartition<std::uint16_t, decltype(d32)> d16;
constexpr hn::RebindToSigned<decltype(d16)> signed16;
constexpr hn::Rebind<std::uint8_t, decltype(d16)> narrow8;
using Words = hn::Vec<decltype(d16)>;

HWY_INLINE int pixelLanes()
{
    return static_cast<int>(hn::Lanes(d32));
}

HWY_INLINE int wordLanes()
{
    return static_cast<int>(hn::Lanes(d16));
}

/// From 65535 for one to 255 for one, rounded.
HWY_INLINE Words toByteRange(Words level)
{
    return hn::ShiftRight<8>(hn::Add(hn::Sub(level, hn::ShiftRight<8>(level)), hn::Set(d16, 128)));
}

void unpackLevels(const QRgb* pixels, int count, PlaneRange planes, bool inverted, std::uint16_t* levels)
{
    const hn::RebindToSigned<decltype(d32)> signed32;
    const hn::Rebind<std::uint16_t, decltype(d32)> half16;
    const int highest = highestValue(planes.bitDepth);
    const int flipped = inverted ? highest : 0;
    const int step = 0xFFFF / highest;
    int x = 0;
    for (; x + pixelLanes() <= count; x += pixelLanes()) {
        const auto pixel = hn::LoadU(d32, pixels + x);
        const auto bits = hn::Or(hn::And(hn::ShiftRight<8>(pixel), hn::Set(d32, 0xFFFF)),
                                 hn::ShiftRight<8>(hn::ShiftLeft<24>(pixel)));
        const auto value = hn::And(hn::ShiftRightSame(bits, planes.first), hn::Set(d32, highest));
        const auto word = hn::DemoteTo(half16, hn::BitCast(signed32, value));
        hn::StoreU(hn::Mul(hn::Xor(word, hn::Set(half16, flipped)), hn::Set(half16, step)), half16,
                   levels + x);
    }
    for (; x < count; ++x)
        levels[x] = ((planeBits(pixels[x]) >> planes.first & highest) ^ flipped) * step;
}

void sumRows(std::span<const WeightedRow> rows, int count, std::uint16_t* sums)
{
    for (int x = 0; x < count; x += 2 * wordLanes()) {
        auto left = hn::Zero(d16);
        auto right = hn::Zero(d16);
        for (const WeightedRow& row : rows) {
            const auto weight = hn::Set(d16, row.weight);
            left = hn::Add(left, hn::MulHigh(hn::LoadU(d16, row.levels + x), weight));
            right = hn::Add(right, hn::MulHigh(hn::LoadU(d16, row.levels + x + wordLanes()), weight));
        }
        hn::StoreU(left, d16, sums + x);
        hn::StoreU(right, d16, sums + x + wordLanes());
    }
}

void narrowToCells(const std::uint16_t* sums, int count, std::uint8_t* cells)
{
    for (int x = 0; x < count; x += wordLanes()) {
        const auto level = hn::BitCast(signed16, toByteRange(hn::LoadU(d16, sums + x)));
        hn::StoreU(hn::DemoteTo(narrow8, level), narrow8, cells + x);
    }
}

void interleaveToCells(const std::uint16_t* flush, const std::uint16_t* indented, int count,
                       std::uint8_t* cells)
{
    const hn::Repartition<std::uint8_t, decltype(d16)> d8;
    for (int x = 0; x < count; x += wordLanes()) {
        const auto own = hn::LoadU(d16, flush + x);
        const auto left = toByteRange(hn::Add(own, hn::LoadU(d16, indented + x - 1)));
        const auto right = toByteRange(hn::Add(own, hn::LoadU(d16, indented + x)));
        hn::StoreU(hn::BitCast(d8, hn::Or(left, hn::ShiftLeft<8>(right))), d8, cells + 2 * x);
    }
}

void filterCells(const std::uint8_t* cells, std::span<const PixelGroup> groups, const std::uint16_t* weights,
                 int taps, std::uint16_t* levels)
{
    const hn::Full128<std::uint8_t> bytes;
    const hn::Full128<std::uint16_t> words;
    for (const PixelGroup& group : groups) {
        const auto offsets = hn::LoadU(bytes, group.cellOffsets.data());
        const std::uint8_t* first = cells + group.firstCell;
        auto sum = hn::Zero(words);
        for (int tap = 0; tap < taps; ++tap, weights += PixelGroup::mostPixels) {
            const auto cell =
                hn::BitCast(words, hn::TableLookupBytes(hn::LoadU(bytes, first + tap), offsets));
            sum = hn::Add(sum, hn::MulHigh(cell, hn::LoadU(words, weights)));
        }
        hn::StoreU(sum, words, levels + group.firstPixel);
    }
}

HWY_INLINE Words scaledToByte(const std::uint16_t* levels, int fullScale)
{
    const auto scaled = hn::MulHigh(hn::LoadU(d16, levels), hn::Set(d16, fullScale << 8));
    return hn::ShiftRight<8>(hn::Add(scaled, hn::Set(d16, 128)));
}

void colorLevels(const std::array<const std::uint16_t*, 3>& redGreenBlue, QRgb color, int count, QRgb* pixels)
{
    const auto [red, green, blue] = redGreenBlue;
    for (int x = 0; x < count; x += wordLanes()) {
        const auto low = hn::Or(scaledToByte(blue + x, qBlue(color)),
                                hn::ShiftLeft<8>(scaledToByte(green + x, qGreen(color))));
        const auto high = hn::Or(scaledToByte(red + x, qRed(color)), hn::Set(d16, 0xFF00));
        hn::StoreInterleaved2(low, high, d16, reinterpret_cast<std::uint16_t*>(pixels + x));
    }
}

HWY_INLINE Words blueAndRed(const QRgb* colors)
{
    return hn::And(hn::BitCast(d16, hn::LoadU(d32, colors)), hn::Set(d16, 0xFF));
}

HWY_INLINE Words greenAndAlpha(const QRgb* colors)
{
    return hn::ShiftRight<8>(hn::BitCast(d16, hn::LoadU(d32, colors)));
}

/// Takes the channels from the top bytes of the words.
HWY_INLINE void storeOpaque(Words blueRed, Words greenAlpha, QRgb* pixels)
{
    const auto joined = hn::Or(hn::ShiftRight<8>(blueRed), hn::And(greenAlpha, hn::Set(d16, 0xFF00)));
    hn::StoreU(hn::Or(hn::BitCast(d32, joined), hn::Set(d32, 0xFF000000)), d32, pixels);
}

void shadeMirrors(QRgb* colors, const std::uint16_t* onShade, const std::uint16_t* offShade, int count)
{
    for (int x = 0; x < count; x += pixelLanes()) {
        const auto alpha = hn::ShiftRight<24>(hn::LoadU(d32, colors + x));
        const auto off = hn::BitCast(d16, hn::Or(alpha, hn::ShiftLeft<16>(alpha)));
        const auto grey = hn::Mul(off, hn::LoadU(d16, offShade + 2 * x));
        const auto shade = hn::LoadU(d16, onShade + 2 * x);
        storeOpaque(hn::SaturatedAdd(hn::Mul(blueAndRed(colors + x), shade), grey),
                    hn::SaturatedAdd(hn::Mul(greenAndAlpha(colors + x), shade), grey), colors + x);
    }
}

/// How much of each pixel the row's mirror covers, with 256 for all.
HWY_INLINE Words coverage(hn::Vec<decltype(signed16)> insideEdge, const BlendedRow& row, int x,
                          int postWeight)
{
    const auto outsidePost =
        hn::SaturatedAdd(hn::LoadU(signed16, row.fromCentre + 2 * x), hn::Set(signed16, row.pastPost));
    const auto weight = hn::Min(insideEdge, hn::Max(outsidePost, hn::Set(signed16, postWeight)));
    static_assert(edgeSteps << 2 == 256);
    return hn::ShiftLeft<2>(
        hn::BitCast(d16, hn::Clamp(weight, hn::Zero(signed16), hn::Set(signed16, edgeSteps))));
}

void blendRows(const BlendedLine& blended, int count, QRgb* pixels)
{
    const BlendedLine line = blended; // a copy cannot be changed by the stores, so it stays in registers
    const auto atEdge = hn::Set(signed16, edgeSteps / 2 - line.halfGap);
    const auto half = hn::Set(d16, 128);
    for (int x = 0; x < count; x += pixelLanes()) {
        const auto past =
            hn::SaturatedAdd(hn::LoadU(signed16, line.edgeSlope + 2 * x), hn::Set(signed16, line.pastEdge));
        const auto upper = coverage(hn::SaturatedSub(atEdge, past), line.upper, x, line.postWeight);
        const auto lower = coverage(hn::SaturatedAdd(atEdge, past), line.lower, x, line.postWeight);
        const auto blueRed = hn::Add(hn::Mul(blueAndRed(line.upper.colors + x), upper),
                                     hn::Mul(blueAndRed(line.lower.colors + x), lower));
        const auto green = hn::Add(hn::Mul(greenAndAlpha(line.upper.colors + x), upper),
                                   hn::Mul(greenAndAlpha(line.lower.colors + x), lower));
        storeOpaque(hn::Add(blueRed, half), hn::Add(green, half), pixels + x);
    }
}

} // namespace mb::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mb::kernels {

HWY_EXPORT(unpackLevels);
HWY_EXPORT(sumRows);
HWY_EXPORT(narrowToCells);
HWY_EXPORT(interleaveToCells);
HWY_EXPORT(filterCells);
HWY_EXPORT(colorLevels);
HWY_EXPORT(shadeMirrors);
HWY_EXPORT(blendRows);

void unpackLevels(const QRgb* pixels, int count, PlaneRange planes, bool inverted, std::uint16_t* levels)
{
    HWY_DYNAMIC_DISPATCH(unpackLevels)(pixels, count, planes, inverted, levels);
}

void sumRows(std::span<const WeightedRow> rows, int count, std::uint16_t* sums)
{
    HWY_DYNAMIC_DISPATCH(sumRows)(rows, count, sums);
}

void narrowToCells(const std::uint16_t* sums, int count, std::uint8_t* cells)
{
    HWY_DYNAMIC_DISPATCH(narrowToCells)(sums, count, cells);
}

void interleaveToCells(const std::uint16_t* flush, const std::uint16_t* indented, int count,
                       std::uint8_t* cells)
{
    HWY_DYNAMIC_DISPATCH(interleaveToCells)(flush, indented, count, cells);
}

void filterCells(const std::uint8_t* cells, std::span<const PixelGroup> groups, const std::uint16_t* weights,
                 int taps, std::uint16_t* levels)
{
    HWY_DYNAMIC_DISPATCH(filterCells)(cells, groups, weights, taps, levels);
}

void colorLevels(const std::array<const std::uint16_t*, 3>& redGreenBlue, QRgb color, int count, QRgb* pixels)
{
    HWY_DYNAMIC_DISPATCH(colorLevels)(redGreenBlue, color, count, pixels);
}

void shadeMirrors(QRgb* colors, const std::uint16_t* onShade, const std::uint16_t* offShade, int count)
{
    HWY_DYNAMIC_DISPATCH(shadeMirrors)(colors, onShade, offShade, count);
}

void blendRows(const BlendedLine& line, int count, QRgb* pixels)
{
    HWY_DYNAMIC_DISPATCH(blendRows)(line, count, pixels);
}

} // namespace mb::kernels
#endif
