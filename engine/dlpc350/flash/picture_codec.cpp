#include "engine/dlpc350/flash/picture_codec.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/picture_rows.h"

#include <algorithm>
#include <cstring>

namespace mb::dlpc350 {
namespace {

constexpr int fourLineRows = 4;
constexpr int storedRowAlignment = 4;
constexpr int rleEndAlignment = 16;
constexpr int rleMarkBytes = 2;

constexpr qsizetype roundUpTo(qsizetype value, int multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

qsizetype storedRowBytes(int width)
{
    return roundUpTo(qsizetype{rows::storedPixelBytes} * width, storedRowAlignment);
}

int storedRowCount(QSize size, Compression compression)
{
    return compression == Compression::FourLine ? fourLineRows : size.height();
}

const std::uint32_t* rowPixels(const QImage& picture, int row)
{
    return reinterpret_cast<const std::uint32_t*>(picture.constScanLine(row));
}

bool haveEqualRows(const QImage& picture, int first, int second)
{
    return std::memcmp(rowPixels(picture, first), rowPixels(picture, second),
                       picture.width() * sizeof(QRgb)) == 0;
}

bool repeatsEveryFourRows(const QImage& picture)
{
    for (int row = fourLineRows; row < picture.height(); ++row) {
        if (!haveEqualRows(picture, row, row % fourLineRows))
            return false;
    }
    return picture.height() >= fourLineRows;
}

QByteArray storePlainRows(const QImage& picture, int rowCount, QByteArray data = {})
{
    const qsizetype stride = storedRowBytes(picture.width());
    const qsizetype used = qsizetype{rows::storedPixelBytes} * picture.width();
    data.resize(stride * rowCount);
    auto* stored = reinterpret_cast<std::uint8_t*>(data.data());
    for (int row = 0; row < rowCount; ++row, stored += stride) {
        rows::store(rowPixels(picture, row), picture.width(), stored);
        std::fill(stored + used, stored + stride, 0);
    }
    return data;
}

QByteArray encodeRle(const QImage& picture)
{
    const qsizetype longestRow = qsizetype{rows::storedPixelBytes + 1} * (picture.width() + 1);
    QByteArray data(longestRow * picture.height() + rleEndAlignment, Qt::Uninitialized);
    auto* const begin = reinterpret_cast<std::uint8_t*>(data.data());
    std::uint8_t* end = begin;
    const auto putMark = [&](std::uint8_t mark, int alignment) {
        *end++ = 0;
        *end++ = mark;
        end = std::fill_n(end, roundUpTo(end - begin, alignment) - (end - begin), 0);
    };

    std::uint8_t* rowAbove = begin;
    for (int row = 0; row < picture.height(); ++row) {
        std::uint8_t* const rowBegin = end;
        if (row > 0 && haveEqualRows(picture, row, row - 1)) {
            end = std::copy(rowAbove, rowBegin, end);
        } else {
            end = rows::encodeRuns(rowPixels(picture, row), picture.width(), end);
            putMark(0, storedRowAlignment);
        }
        rowAbove = rowBegin;
    }
    putMark(1, rleEndAlignment);
    data.truncate(end - begin);
    return data;
}

std::optional<DataFault> findRleFault(QByteArrayView data, QSize size)
{
    const auto* codes = reinterpret_cast<const std::uint8_t*>(data.data());
    qsizetype cursor = 0;
    for (int row = 0; row < size.height(); ++row) {
        int pixels = 0;
        while (cursor + rleMarkBytes <= data.size() && pixels <= size.width()) {
            if (codes[cursor] != 0) {
                pixels += codes[cursor];
                cursor += 1 + rows::storedPixelBytes;
            } else if (codes[cursor + 1] > 1) {
                pixels += codes[cursor + 1];
                cursor += rleMarkBytes + rows::storedPixelBytes * codes[cursor + 1];
            } else {
                break;
            }
        }
        if (cursor + rleMarkBytes > data.size())
            return DataFault{data.size(), fill(Tr::tr("the data ends in row %1"), row)};
        if (pixels > size.width())
            return DataFault{cursor, fill(Tr::tr("row %1 runs past its %2 pixels"), row, size.width())};
        if (pixels < size.width())
            return DataFault{cursor,
                             fill(Tr::tr("row %1 ends after %2 of %3 pixels"), row, pixels, size.width())};
        if (codes[cursor + 1] != 0)
            return DataFault{cursor, fill(Tr::tr("row %1 has no end-of-line code"), row)};
        cursor = roundUpTo(cursor + rleMarkBytes, storedRowAlignment);
    }
    if (cursor + rleMarkBytes > data.size() || codes[cursor] != 0 || codes[cursor + 1] != 1)
        return DataFault{cursor, Tr::tr("the end-of-picture code is missing after the last row")};
    return std::nullopt;
}

} // namespace

QString compressionLabel(Compression compression)
{
    if (compression == Compression::None)
        return Tr::tr("uncompressed");
    return compression == Compression::Rle ? Tr::tr("RLE") : Tr::tr("four-line");
}

EncodedPicture encodePicture(const QImage& picture, std::optional<Compression> forced)
{
    const QImage pixels = picture.convertToFormat(QImage::Format_RGB32);
    const QSize size = pixels.size();
    if (forced == Compression::None)
        return {size, Compression::None, storePlainRows(pixels, size.height())};
    if (forced != Compression::Rle && repeatsEveryFourRows(pixels))
        return {size, Compression::FourLine, storePlainRows(pixels, fourLineRows)};
    if (forced == Compression::FourLine)
        throw InputError(
            Tr::tr("its rows do not repeat every four, so four-line compression would lose rows"));

    QByteArray data = encodeRle(pixels);
    if (!forced && data.size() >= storedRowBytes(size.width()) * size.height())
        return {size, Compression::None, storePlainRows(pixels, size.height(), std::move(data))};
    data.squeeze();
    return {size, Compression::Rle, std::move(data)};
}

std::optional<DataFault> findDataFault(QByteArrayView data, QSize size, Compression compression)
{
    if (compression == Compression::Rle)
        return findRleFault(data, size);
    const qsizetype needed = storedRowBytes(size.width()) * storedRowCount(size, compression);
    if (data.size() < needed)
        return DataFault{data.size(), fill(Tr::tr("it has %1 data bytes and needs %2"), data.size(), needed)};
    return std::nullopt;
}

QImage decodePicture(QByteArrayView data, QSize size, Compression compression)
{
    if (const auto fault = findDataFault(data, size, compression))
        throw InputError(fault->cause);
    QImage picture(size, QImage::Format_RGB32);
    const auto* const begin = reinterpret_cast<const std::uint8_t*>(data.data());
    const std::uint8_t* stored = begin;
    for (int row = 0; row < picture.height(); ++row) {
        auto* pixels = reinterpret_cast<std::uint32_t*>(picture.scanLine(row));
        if (compression == Compression::Rle) {
            stored = rows::decodeRuns(stored, size.width(), pixels);
            stored = begin + roundUpTo(stored - begin + rleMarkBytes, storedRowAlignment);
        } else if (row < storedRowCount(size, compression)) {
            rows::load(stored, size.width(), pixels);
            stored += storedRowBytes(size.width());
        } else {
            std::copy_n(rowPixels(picture, row % fourLineRows), size.width(), pixels);
        }
    }
    return picture;
}

} // namespace mb::dlpc350
