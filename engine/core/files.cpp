#include "engine/core/files.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/core/units.h"

#include <QBuffer>
#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QImageWriter>
#include <QSaveFile>
#include <QStandardPaths>
#include <QStringDecoder>

#include <array>
#include <optional>

namespace mb {
namespace {

/// Our formats are mostly ASCII, so UTF-16 without a mark shows as a zero in every other byte.
std::optional<QStringConverter::Encoding> wideEncoding(const QByteArray& bytes)
{
    if (const auto marked = QStringConverter::encodingForData(bytes))
        return marked == QStringConverter::Utf8 ? std::nullopt : marked;
    const qsizetype pairs = std::min<qsizetype>(bytes.size() / 2, 512);
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < 2 * pairs; ++i)
        zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
    if (zeros[1] > pairs / 2 && zeros[0] <= pairs / 8)
        return QStringConverter::Utf16LE;
    if (zeros[0] > pairs / 2 && zeros[1] <= pairs / 8)
        return QStringConverter::Utf16BE;
    return std::nullopt;
}

/// Qt 6.4 knows Latin-1 only, from which Windows-1252 differs in the bytes 0x80 to 0x9F.
QString fromWindows1252(const QByteArray& bytes)
{
    static const QString upperBlock = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    QString text = QString::fromLatin1(bytes);
    for (QChar& character : text) {
        if (character.unicode() >= 0x80 && character.unicode() <= 0x9F)
            character = upperBlock[character.unicode() - 0x80];
    }
    return text;
}

} // namespace

QByteArray readFile(const QString& path, qint64 limitBytes, const QString& kind)
{
    const QFileInfo info(path);
    if (!info.exists())
        throw InputError(path, Tr::tr("the file does not exist."));
    if (info.isDir())
        throw InputError(path, fill(Tr::tr("this is a folder, not %1."), kind));
    const auto tooLarge = [&] {
        return InputError(path, fill(Tr::tr("the file is too large: the limit for %1 is %2."), kind,
                                     formatBytes(limitBytes)));
    };
    if (info.size() > limitBytes)
        throw tooLarge();

    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw InputError(path, fill(Tr::tr("the file cannot be read: %1."), file.errorString()));
    // Pipes and devices report no size, so the limit is applied while reading too.
    QByteArray bytes = file.read(info.size());
    for (QByteArray more; !(more = file.read(64 * kibibyte)).isEmpty();) {
        bytes += more;
        if (bytes.size() > limitBytes)
            throw tooLarge();
    }
    if (file.error() != QFile::NoError)
        throw InputError(path, fill(Tr::tr("the file cannot be read: %1."), file.errorString()));
    return bytes;
}

QString readTextFile(const QString& path, qint64 limitBytes, const QString& kind)
{
    return decodeText(readFile(path, limitBytes, kind), path);
}

QString decodeText(const QByteArray& bytes, const QString& file)
{
    const auto wide = wideEncoding(bytes);
    QStringDecoder decoder(wide.value_or(QStringConverter::Utf8), QStringConverter::Flag::Stateless);
    QString text = decoder(bytes);
    if (!wide && decoder.hasError())
        text = fromWindows1252(bytes.startsWith("\xEF\xBB\xBF") ? bytes.mid(3) : bytes);

    // DOS editors end a file with Ctrl-Z, and joining files leaves byte-order marks in the middle.
    while (text.endsWith(QChar(0x1A)) || text.endsWith(QChar::Null))
        text.chop(1);
    text.remove(QChar::ByteOrderMark);
    if (text.contains(QChar::Null))
        throw InputError(file, Tr::tr("the file holds binary data, not text."));
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(u'\r', u'\n');
}

void writeFile(const QString& path, const QByteArray& bytes)
{
    // Qt 6.4's commit() overlooks a failure of its own flush, and would put a cut-off file in place.
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush() ||
        !file.commit())
        throw InputError(path, fill(Tr::tr("the file cannot be written: %1."), file.errorString()));
}

void writeImageFile(const QString& path, const QImage& image)
{
    QBuffer encoded;
    QImageWriter writer(&encoded, fileEnding(path).toLatin1());
    if (!QImageWriter::supportedImageFormats().contains(writer.format()))
        throw InputError(path, Tr::tr("the ending names no picture format; use .png or .bmp."));
    if (!writer.write(image))
        throw InputError(path, fill(Tr::tr("the picture cannot be written: %1."), writer.errorString()));
    writeFile(path, encoded.data());
}

void makeFolder(const QString& path)
{
    if (!QDir().mkpath(path))
        throw InputError(path, Tr::tr("the folder cannot be created."));
}

QString userFolder(const QString& name)
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) + "/mirrorbench/" + name;
}

QString fileEnding(const QString& path)
{
    return QFileInfo(path).suffix().toLower();
}

} // namespace mb
