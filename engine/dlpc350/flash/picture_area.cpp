#include "engine/dlpc350/flash/picture_area.h"

#include "engine/core/bytes.h"
#include "engine/core/digest.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/core/units.h"
#include "engine/dlpc350/flash/flash_limits.h"

#include <QHashFunctions>

#include <algorithm>

namespace mb::dlpc350 {
namespace {

constexpr std::uint32_t firstChipAddress = 0xF9000000;
constexpr std::uint32_t chipSelectZeroAddress = 0xF8000000;
constexpr std::uint32_t emptyPictureSlot = 0xFFFFFFFF;
constexpr std::uint32_t areaSignatureLow = 0x12345678;
constexpr std::uint32_t areaSignatureHigh = 0x87654321;
constexpr qint64 areaHeaderBytes = 12;
constexpr qint64 pictureSlotBytes = 8;
constexpr int longestStoredSide = 2048;
constexpr const char* storedPictureSignature = "Splc";
constexpr char threeBytePixels = 1;
constexpr char greenOnTop = 1;

// Places in a picture's header.
constexpr int headerWidthAt = 4;
constexpr int headerHeightAt = 6;
constexpr int headerDataBytesAt = 8;
constexpr int headerPixelFormatAt = 24;
constexpr int headerCompressionAt = 25;
constexpr int headerByteOrderAt = 26;

QSize sizeInPictureHeader(QByteArrayView header)
{
    return {static_cast<int>(readLittleEndian(header, headerWidthAt, 2)),
            static_cast<int>(readLittleEndian(header, headerHeightAt, 2))};
}

QString pictureHeaderProblem(QByteArrayView header)
{
    if (!header.startsWith(storedPictureSignature))
        return Tr::tr("the picture's signature is missing");
    const QSize size = sizeInPictureHeader(header);
    if (size.isEmpty() || std::max(size.width(), size.height()) > longestStoredSide)
        return fill(Tr::tr("%1 × %2 is not a possible size"), size.width(), size.height());
    const auto compression = static_cast<int>(readLittleEndian(header, headerCompressionAt, 1));
    if (nameOf(compressionNames, static_cast<Compression>(compression)).isEmpty())
        return fill(Tr::tr("compression %1 is unknown"), compression);
    if (header[headerPixelFormatAt] != threeBytePixels || header[headerByteOrderAt] != greenOnTop)
        return Tr::tr("its pixel format is not the DLPC350's");
    return {};
}

/// Fills in what the header says. The offset of a fault counts from the start of the image.
std::optional<DataFault> inspectStoredPicture(QByteArrayView image, StoredPicture& stored)
{
    const qint64 dataAt = stored.offset + pictureHeaderBytes;
    if (dataAt > image.size())
        return DataFault{stored.offset, fill(Tr::tr("the file is cut off at %1"), formatHex(image.size()))};
    const QByteArrayView header = image.sliced(stored.offset, pictureHeaderBytes);
    if (const QString problem = pictureHeaderProblem(header); !problem.isEmpty())
        return DataFault{stored.offset, problem};
    stored.compression = static_cast<Compression>(header[headerCompressionAt]);
    stored.storedBytes = readLittleEndian(header, headerDataBytesAt, 4);
    if (const qint64 lacking = dataAt + stored.storedBytes - image.size(); lacking > 0) {
        return DataFault{stored.offset,
                         fill(Tr::tr("the file is cut off at %1, %2 bytes before the picture's end"),
                              formatHex(image.size()), lacking)};
    }
    auto fault = findDataFault(image.sliced(dataAt, stored.storedBytes), sizeInPictureHeader(header),
                               stored.compression);
    if (fault)
        fault = {stored.offset, fill(Tr::tr("%1, at %2"), fault->cause, formatHex(dataAt + fault->offset))};
    return fault;
}

Picture lazyStoredPicture(const QByteArray& image, const StoredPicture& stored)
{
    const QSize size = sizeInPictureHeader(QByteArrayView(image).sliced(stored.offset));
    const QByteArrayView data =
        QByteArrayView(image).sliced(stored.offset + pictureHeaderBytes, stored.storedBytes);
    const QString key =
        fill("flash:%1x%2:%3:%4", size.width(), size.height(), static_cast<int>(stored.compression),
             QString::fromLatin1(digestOf(data).toHex()));
    // The copy of `image` shares its bytes, and so keeps `data` alive.
    return {key.toLatin1(), size, [image, data, size, compression = stored.compression] {
                return decodePicture(data, size, compression);
            }};
}

StoredPicture readStoredPicture(const QByteArray& image, std::uint32_t address, qsizetype index,
                                const QString& name)
{
    const auto offset = offsetOfFlashAddress(address);
    StoredPicture stored{.offset = offset.value_or(0)};
    if (!offset) {
        stored.damage =
            fill(Tr::tr("picture %1: its address %2 is outside the flash"), index, formatHex(address));
    } else if (const auto fault = inspectStoredPicture(image, stored)) {
        stored.damage = fill(Tr::tr("picture %1 at offset %2 (%3): %4"), index, formatHex(fault->offset),
                             fault->offset, fault->cause);
    } else {
        stored.picture = lazyStoredPicture(image, stored);
        return stored;
    }
    const QString message = name + ", " + stored.damage;
    stored.picture = Picture("damaged:" + message.toUtf8(), flashLimits().lattice.mirrors(),
                             [message]() -> QImage { throw InputError(message); });
    return stored;
}

} // namespace

std::optional<qint64> offsetOfFlashAddress(std::uint32_t address)
{
    if (address < chipSelectZeroAddress || address - chipSelectZeroAddress >= largestImageFile)
        return std::nullopt;
    // Chip select 0 has the lowest addresses, but comes last in a file.
    const qint64 offset = qint64{address} - firstChipAddress;
    return offset < 0 ? offset + largestImageFile : offset;
}

std::uint32_t flashAddressOfOffset(qint64 offset)
{
    return firstChipAddress + static_cast<std::uint32_t>(offset);
}

PictureArea readPictureArea(const QByteArray& image, qint64 offset, const QString& name)
{
    const auto refuse = [&](const QString& cause) {
        throw InputError(name, fill(Tr::tr("offset %1"), formatHex(offset)), cause);
    };
    const QString cutOff =
        fill(Tr::tr("the file is cut off at %1, before its table of pictures ends"), formatHex(image.size()));
    if (offset + areaHeaderBytes > image.size())
        refuse(cutOff);
    if (readLittleEndian(image, offset, 4) != areaSignatureLow ||
        readLittleEndian(image, offset + 4, 4) != areaSignatureHigh)
        refuse(Tr::tr("the signature of the picture area is missing"));
    const qint64 count = readLittleEndian(image, offset + 8, 4);
    if (count > flashLimits().mostPictures())
        refuse(fill(Tr::tr("the image claims %1 pictures, and at most %2 are possible"), count,
                    flashLimits().mostPictures()));

    PictureArea area{.offset = offset, .end = offset + areaHeaderBytes + count * pictureSlotBytes};
    if (area.end > image.size())
        refuse(cutOff);
    for (qint64 slot = 0; slot < count; ++slot) {
        const std::uint32_t address =
            readLittleEndian(image, offset + areaHeaderBytes + slot * pictureSlotBytes, 4);
        if (address == emptyPictureSlot) {
            area.findings.push_back(
                {Severity::Warning,
                 "flash.empty-slot",
                 fill(Tr::tr("Slot %1 of the picture table is counted but empty. It is skipped, "
                             "so later pictures have a lower index here than their slot."),
                      slot),
                 {"flash", "pictures"}});
            continue;
        }
        const StoredPicture& stored =
            area.pictures.emplace_back(readStoredPicture(image, address, std::ssize(area.pictures), name));
        area.end = std::max(area.end, stored.offset + pictureHeaderBytes + stored.storedBytes);
    }
    const qint64 fullTableEnd = offset + pictureTableBytes;
    if (area.pictures.empty() && image.size() >= fullTableEnd &&
        readLittleEndian(image, fullTableEnd - 4, 4) == emptyPictureSlot)
        area.end = fullTableEnd;
    area.end = std::min<qint64>(area.end, image.size());
    return area;
}

void appendPictureArea(QByteArray& image, const std::vector<EncodedPicture>& pictures)
{
    const qint64 tableEnd = image.size() + pictureTableBytes;
    appendLittleEndian(image, 4, areaSignatureLow);
    appendLittleEndian(image, 4, areaSignatureHigh);
    appendLittleEndian(image, 4, pictures.size());
    qint64 next = tableEnd;
    for (const EncodedPicture& picture : pictures) {
        appendLittleEndian(image, 4, flashAddressOfOffset(next));
        appendLittleEndian(image, 4, pictureHeaderBytes + picture.data.size());
        next += pictureHeaderBytes + picture.data.size();
    }
    image.reserve(next);
    image.append(tableEnd - image.size(), '\xFF');

    for (const EncodedPicture& picture : pictures) {
        QByteArray header = QByteArray(storedPictureSignature).leftJustified(pictureHeaderBytes, 0);
        writeLittleEndian(header, headerWidthAt, 2, picture.size.width());
        writeLittleEndian(header, headerHeightAt, 2, picture.size.height());
        writeLittleEndian(header, headerDataBytesAt, 4, picture.data.size());
        // No sub-image: its start and end are all ones.
        std::fill_n(header.begin() + headerDataBytesAt + 4, 8, '\xFF');
        header[headerPixelFormatAt] = threeBytePixels;
        header[headerCompressionAt] = static_cast<char>(picture.compression);
        header[headerByteOrderAt] = greenOnTop;
        image.append(header).append(picture.data);
    }
}

} // namespace mb::dlpc350
