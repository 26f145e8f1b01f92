#pragma once

#include <QImage>
#include <QString>

#include <cstdint>

namespace mb {

inline constexpr int planesInPicture = 24;
inline constexpr int deepestPattern = 8;
/// At depth 1 this pattern number uses no plane: it is solid black, or solid white when inverted.
inline constexpr int solidPatternNumber = 24;

/// Neighbouring bit planes of a packed picture, read as one number.
struct PlaneRange {
    int first = 0;
    int bitDepth = 1;

    bool operator==(const PlaneRange&) const = default;
};

/// The 24 planes of a pixel, plane n in bit n. They run G0 to G7, R0 to R7, B0 to B7.
constexpr std::uint32_t planeBits(QRgb pixel)
{
    return (pixel >> 8 & 0xFFFF) | (pixel & 0xFF) << 16;
}

constexpr QRgb pixelOfPlanes(std::uint32_t bits)
{
    return 0xFF000000 | (bits & 0xFFFF) << 8 | (bits >> 16 & 0xFF);
}

/// Planes from one pattern number to the next. Depths 5 and 7 sit in the top of a 6- or 8-plane slot.
constexpr int slotPlanes(int bitDepth)
{
    return bitDepth == 5 || bitDepth == 7 ? bitDepth + 1 : bitDepth;
}

constexpr int patternsInPicture(int bitDepth)
{
    return planesInPicture / slotPlanes(bitDepth);
}

/// The plane that holds the pattern's lowest bit.
constexpr int firstPlane(int number, int bitDepth)
{
    return (number + 1) * slotPlanes(bitDepth) - bitDepth;
}

constexpr bool isValidDepth(int bitDepth)
{
    return bitDepth >= 1 && bitDepth <= deepestPattern;
}

constexpr bool isSolidPattern(int number, int bitDepth)
{
    return bitDepth == 1 && number == solidPatternNumber;
}

/// Whether number and depth name planes of a picture.
constexpr bool usesPlanes(int number, int bitDepth)
{
    return isValidDepth(bitDepth) && number >= 0 && number < patternsInPicture(bitDepth);
}

constexpr int highestValue(int bitDepth)
{
    return (1 << bitDepth) - 1;
}

/// "G0" to "B7".
QString planeName(int plane);
/// "G0", or "G6–R0".
QString planeRangeName(int first, int bitDepth);

/// The pattern in `bitDepth` planes of an RGB32 picture as Grayscale8, stretched so that all bits set is 255.
QImage unpackLevels(const QImage& picture, int first, int bitDepth);
/// Stores the top `bitDepth` bits of each Grayscale8 level in those planes of an RGB32 picture.
void packLevels(QImage& picture, const QImage& levels, int first, int bitDepth);

} // namespace mb
