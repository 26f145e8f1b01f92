#pragma once

#include "engine/core/names.h"

#include <QByteArrayView>
#include <QImage>

#include <optional>

namespace mb::dlpc350 {

/// The enumerators have the values of the picture header.
enum class Compression { None = 0, Rle = 1, FourLine = 4 };

inline constexpr Names<Compression, 3> compressionNames{
    {{Compression::None, "none"}, {Compression::Rle, "rle"}, {Compression::FourLine, "4line"}}};

/// "uncompressed", "RLE" or "four-line".
QString compressionLabel(Compression compression);

struct EncodedPicture {
    QSize size;
    Compression compression = Compression::None;
    QByteArray data; ///< what follows the header, padding included
};

/// Encodes as TI's tools do, and chooses as they do unless a method is `forced`. Throws InputError if
/// four-line is forced on a picture that would lose rows by it.
EncodedPicture encodePicture(const QImage& picture, std::optional<Compression> forced = {});

struct DataFault {
    qsizetype offset = 0; ///< from the first data byte
    QString cause;
};

/// What keeps `data` from being a whole picture of that size. It is much quicker than decoding.
std::optional<DataFault> findDataFault(QByteArrayView data, QSize size, Compression compression);

/// In Format_RGB32. Throws InputError where findDataFault finds something.
QImage decodePicture(QByteArrayView data, QSize size, Compression compression);

} // namespace mb::dlpc350
