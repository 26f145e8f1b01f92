#include "engine/pattern/image_file.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"

#include <QColorSpace>
#include <QDir>
#include <QImageReader>
#include <QtEndian>
#include <QtMath>

#include <algorithm>

namespace mb {
namespace {

/// Enough for an 8K frame; at 16 bits a channel that is 270 MB once decoded.
constexpr qint64 mostPixels = qint64{8192} * 4320;
constexpr int longestSide = 32767;

QSize checkedSize(QImageReader& reader, const QString& path)
{
    const QFileInfo info(path);
    if (!info.isFile())
        throw InputError(path,
                         info.exists() ? Tr::tr("this is not a file.") : Tr::tr("the file does not exist."));
    reader.setDecideFormatFromContent(true);
    const QSize size = reader.size();
    if (size.isEmpty()) {
        throw InputError(path, info.isReadable()
                                   ? Tr::tr("this is not a PNG, BMP, TIFF, JPEG or PGM picture, "
                                            "or its header is damaged.")
                                   : Tr::tr("the file cannot be read: permission denied."));
    }
    if (qint64{size.width()} * size.height() > mostPixels ||
        std::max(size.width(), size.height()) > longestSide) {
        throw InputError(path,
                         fill(Tr::tr("the picture is %1 × %2; the limit is %3 pixels, and %4 on a side."),
                              size.width(), size.height(), mostPixels, longestSide));
    }
    return size;
}

/// Qt fills the missing rows of a cut-off BMP or JPEG with a colour and reports success.
bool isCutOff(const QString& path, const QByteArray& format, QSize size)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return false;
    if (format == "bmp") {
        const QByteArray header = file.read(34);
        if (header.size() < 34 || qFromLittleEndian<quint32>(header.constData() + 14) < 40)
            return false;
        const qint64 bits = qFromLittleEndian<quint16>(header.constData() + 28);
        const bool uncompressed = header[30] == 0 || header[30] == 3;
        const qint64 dataBytes = (size.width() * bits + 31) / 32 * 4 * size.height();
        return uncompressed &&
               file.size() < qFromLittleEndian<quint32>(header.constData() + 10) + dataBytes - 3;
    }
    if (format == "jpeg") {
        const QByteArray bytes = file.read(256 * mebibyte);
        return bytes.lastIndexOf("\xFF\xD9") < bytes.lastIndexOf("\xFF\xDA");
    }
    return false;
}

/// Qt's own conversion rounds 16-bit values and applies colour profiles; patterns are data, not colours.
QImage toPlainRgb(QImage image)
{
    image.setColorSpace({});
    const bool wide = image.format() == QImage::Format_Grayscale16 || image.depth() > 32;
    if (!wide && !image.hasAlphaChannel())
        return std::move(image).convertToFormat(QImage::Format_RGB32);

    QImage plain(image.size(), QImage::Format_RGB32);
    for (int row = 0; row < image.height(); ++row) {
        const QImage line = image.copy(0, row, image.width(), 1).convertToFormat(QImage::Format_RGBA64);
        const auto* in = reinterpret_cast<const QRgba64*>(line.constBits());
        auto* out = reinterpret_cast<QRgb*>(plain.scanLine(row));
        for (int column = 0; column < line.width(); ++column) {
            const QRgba64 pixel = in[column].premultiplied();
            out[column] = qRgb(pixel.red() >> 8, pixel.green() >> 8, pixel.blue() >> 8);
        }
    }
    return plain;
}

QImage sampleAtMirrors(const QImage& image, const Lattice& lattice)
{
    const QSizeF shownUm = QSizeF(image.size()).scaled(lattice.sizeUm(), Qt::KeepAspectRatio);
    const QPointF cornerUm((lattice.sizeUm().width() - shownUm.width()) / 2,
                           (lattice.sizeUm().height() - shownUm.height()) / 2);
    // Detail finer than the rows is averaged first. Coarser pictures keep their hard edges.
    const QSize finest = (shownUm / lattice.rowPitchUm()).toSize().expandedTo({1, 1});
    const QImage source = image.width() > finest.width()
                              ? image.scaled(finest, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                              : image;

    QImage fitted(lattice.mirrors(), QImage::Format_RGB32);
    fitted.fill(Qt::black);
    const double pixelsPerUm = source.width() / shownUm.width();
    for (int row = 0; row < lattice.rows; ++row) {
        const QPointF firstUm = lattice.centreUm({0, row}) - cornerUm;
        const int y = qFloor(firstUm.y() / shownUm.height() * source.height());
        if (y < 0 || y >= source.height())
            continue;
        const auto* in = reinterpret_cast<const QRgb*>(source.constScanLine(y));
        auto* out = reinterpret_cast<QRgb*>(fitted.scanLine(row));
        for (int column = 0; column < lattice.columns; ++column) {
            const int x = qFloor((firstUm.x() + column * lattice.columnPitchUm) * pixelsPerUm);
            if (x >= 0 && x < source.width())
                out[column] = in[x];
        }
    }
    return fitted;
}

} // namespace

QSize imageFileSize(const QString& path)
{
    QImageReader reader(path);
    return checkedSize(reader, path);
}

QImage readImageFile(const QString& path)
{
    static const bool limitRaised = (QImageReader::setAllocationLimit(300), true);
    Q_UNUSED(limitRaised)
    QImageReader reader(path);
    const QSize size = checkedSize(reader, path);
    const bool cutOff = isCutOff(path, reader.format(), size);
    QImage image = cutOff ? QImage() : reader.read();
    if (image.isNull())
        throw InputError(path, Tr::tr("the picture is damaged or cut off."));
    return toPlainRgb(std::move(image));
}

QImage fitToLattice(const QImage& image, const Lattice& lattice, Fit fit, const QString& name)
{
    if (image.size() == lattice.mirrors())
        return image;
    if (fit == Fit::CorrectShape)
        return sampleAtMirrors(image, lattice);
    if (fit == Fit::Native) {
        throw InputError(name,
                         fill(Tr::tr("the picture is %1 × %2, but the array has %3 × %4 mirrors. Choose "
                                     "a fit: \"shape\" keeps its proportions, \"pad\" pads or crops it."),
                              image.width(), image.height(), lattice.columns, lattice.rows));
    }
    // QImage::copy fills what lies outside with zeros, which lack the alpha that RGB32 promises.
    QImage padded = image.copy((image.width() - lattice.columns) / 2, (image.height() - lattice.rows) / 2,
                               lattice.columns, lattice.rows);
    padded.reinterpretAsFormat(QImage::Format_ARGB32);
    return padded.convertToFormat(QImage::Format_RGB32);
}

QImage greyLevels(const QImage& rgb32)
{
    QImage levels(rgb32.size(), QImage::Format_Grayscale8);
    const int width = rgb32.width();
    for (int row = 0; row < rgb32.height(); ++row) {
        const auto* in = reinterpret_cast<const QRgb*>(rgb32.constScanLine(row));
        uchar* out = levels.scanLine(row);
        for (int column = 0; column < width; ++column)
            out[column] =
                static_cast<uchar>(std::max({qRed(in[column]), qGreen(in[column]), qBlue(in[column])}));
    }
    return levels;
}

bool hasImageEnding(const QString& path)
{
    static const QStringList endings{"png", "bmp", "tif", "tiff", "jpg", "jpeg", "pgm", "pbm", "ppm"};
    return endings.contains(fileEnding(path));
}

QStringList expandImageFolders(const QStringList& paths)
{
    QStringList files;
    for (const QString& path : paths) {
        if (!QFileInfo(path).isDir()) {
            files << path;
            continue;
        }
        QStringList names = QDir(path).entryList(QDir::Files, QDir::Unsorted);
        names.removeIf([](const QString& name) { return !hasImageEnding(name); });
        if (names.isEmpty())
            throw InputError(path, Tr::tr("the folder holds no pictures."));
        std::sort(names.begin(), names.end(), naturalLess);
        for (const QString& name : names)
            files << QDir(path).filePath(name);
    }
    return files;
}

} // namespace mb
