#include "engine/dlpc350/flash/picture_rows.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/dlpc350/flash/picture_rows_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace mb::rows::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int longestPiece = 255;

HWY_INLINE void storePixel(std::uint32_t pixel, std::uint8_t* stored)
{
    stored[0] = static_cast<std::uint8_t>(pixel);
    stored[1] = static_cast<std::uint8_t>(pixel >> 16);
    stored[2] = static_cast<std::uint8_t>(pixel >> 8);
}

HWY_INLINE std::uint32_t loadPixel(const std::uint8_t* stored)
{
    return 0xFF000000U | std::uint32_t{stored[1]} << 16 | std::uint32_t{stored[2]} << 8 | stored[0];
}

void storeRow(const std::uint32_t* pixels, int width, std::uint8_t* stored)
{
    const hn::CappedTag<std::uint8_t, 16> bytes;
    const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(bytes));
    std::ptrdiff_t x = 0;
    for (; x + lanes <= width; x += lanes) {
        hn::Vec<decltype(bytes)> blue;
        hn::Vec<decltype(bytes)> green;
        hn::Vec<decltype(bytes)> red;
        hn::Vec<decltype(bytes)> alpha;
        hn::LoadInterleaved4(bytes, reinterpret_cast<const std::uint8_t*>(pixels + x), blue, green, red,
                             alpha);
        hn::StoreInterleaved3(blue, red, green, bytes, stored + storedPixelBytes * x);
    }
    for (; x < width; ++x)
        storePixel(pixels[x], stored + storedPixelBytes * x);
}

void loadRow(const std::uint8_t* stored, int width, std::uint32_t* pixels)
{
    const hn::CappedTag<std::uint8_t, 16> bytes;
    const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(bytes));
    std::ptrdiff_t x = 0;
    for (; x + lanes <= width; x += lanes) {
        hn::Vec<decltype(bytes)> blue;
        hn::Vec<decltype(bytes)> green;
        hn::Vec<decltype(bytes)> red;
        hn::LoadInterleaved3(bytes, stored + storedPixelBytes * x, blue, red, green);
        hn::StoreInterleaved4(blue, green, red, hn::Set(bytes, 0xFF), bytes,
                              reinterpret_cast<std::uint8_t*>(pixels + x));
    }
    for (; x < width; ++x)
        pixels[x] = loadPixel(stored + storedPixelBytes * x);
}

/// The first pixel from `x` on that equals (or differs from) its right neighbour; else the last pixel.
template <bool Equal>
HWY_INLINE int findPair(const std::uint32_t* pixels, int x, int width)
{
    const hn::CappedTag<std::uint32_t, 8> words;
    const auto lanes = static_cast<int>(hn::Lanes(words));
    for (; x + lanes < width; x += lanes) {
        const auto same = hn::Eq(hn::LoadU(words, pixels + x), hn::LoadU(words, pixels + x + 1));
        const auto lane = hn::FindFirstTrue(words, Equal ? same : hn::Not(same));
        if (lane >= 0)
            return x + static_cast<int>(lane);
    }
    while (x + 1 < width && (pixels[x] == pixels[x + 1]) != Equal)
        ++x;
    return x;
}

HWY_INLINE std::uint8_t* putRun(std::uint32_t pixel, int length, std::uint8_t* codes)
{
    *codes = static_cast<std::uint8_t>(length);
    storePixel(pixel, codes + 1);
    return codes + 1 + storedPixelBytes;
}

HWY_INLINE std::uint8_t* putSingles(const std::uint32_t* pixels, int count, std::uint8_t* codes)
{
    while (count > 1) {
        const int length = std::min(count, longestPiece);
        *codes++ = 0;
        *codes++ = static_cast<std::uint8_t>(length);
        storeRow(pixels, length, codes);
        codes += std::ptrdiff_t{storedPixelBytes} * length;
        pixels += length;
        count -= length;
    }
    // A literal of one pixel would read as the end of the picture.
    return count == 1 ? putRun(*pixels, 1, codes) : codes;
}

std::uint8_t* encodeRow(const std::uint32_t* pixels, int width, std::uint8_t* codes)
{
    int written = 0;
    for (int x = 0; x < width;) {
        const int start = findPair<true>(pixels, x, width);
        if (start == width - 1)
            break;
        codes = putSingles(pixels + written, start - written, codes);
        x = findPair<false>(pixels, start, width) + 1;
        // One pixel left over from a long stretch joins the single pixels that follow it.
        for (written = start; x - written > 1;) {
            const int length = std::min(x - written, longestPiece);
            codes = putRun(pixels[start], length, codes);
            written += length;
        }
    }
    return putSingles(pixels + written, width - written, codes);
}

const std::uint8_t* decodeRow(const std::uint8_t* codes, int width, std::uint32_t* pixels)
{
    const hn::CappedTag<std::uint32_t, 8> words;
    const auto lanes = static_cast<int>(hn::Lanes(words));
    for (int x = 0; x < width;) {
        if (codes[0] == 0) {
            const int length = codes[1];
            loadRow(codes + 2, length, pixels + x);
            codes += 2 + storedPixelBytes * length;
            x += length;
            continue;
        }
        const int end = x + codes[0];
        const std::uint32_t pixel = loadPixel(codes + 1);
        // Whole vectors may overshoot the run, since the next code writes over the surplus.
        for (const auto many = hn::Set(words, pixel); x < end && x + lanes <= width; x += lanes)
            hn::StoreU(many, words, pixels + x);
        for (; x < end; ++x)
            pixels[x] = pixel;
        x = end;
        codes += 1 + storedPixelBytes;
    }
    return codes;
}

} // namespace mb::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mb::rows {

HWY_EXPORT(storeRow);
HWY_EXPORT(loadRow);
HWY_EXPORT(encodeRow);
HWY_EXPORT(decodeRow);

void store(const std::uint32_t* pixels, int width, std::uint8_t* stored)
{
    HWY_DYNAMIC_DISPATCH(storeRow)(pixels, width, stored);
}

void load(const std::uint8_t* stored, int width, std::uint32_t* pixels)
{
    HWY_DYNAMIC_DISPATCH(loadRow)(stored, width, pixels);
}

std::uint8_t* encodeRuns(const std::uint32_t* pixels, int width, std::uint8_t* codes)
{
    return HWY_DYNAMIC_DISPATCH(encodeRow)(pixels, width, codes);
}

const std::uint8_t* decodeRuns(const std::uint8_t* codes, int width, std::uint32_t* pixels)
{
    return HWY_DYNAMIC_DISPATCH(decodeRow)(codes, width, pixels);
}

} // namespace mb::rows
#endif
