#pragma once

#include <QByteArray>
#include <QImage>
#include <QString>

namespace mb {

inline constexpr qint64 kibibyte = 1024;
inline constexpr qint64 mebibyte = 1024 * kibibyte;

/// The whole file. Throws InputError if it cannot be read or is longer than `limitBytes`; the size is
/// looked at first, so a huge file is refused at once. `kind` names it in that message: "a flash image".
QByteArray readFile(const QString& path, qint64 limitBytes, const QString& kind);

/// As readFile, then decodeText.
QString readTextFile(const QString& path, qint64 limitBytes, const QString& kind);

/// Text as people save it: UTF-8 or UTF-16 with or without a byte-order mark, UTF-32 with one, or else
/// Windows-1252. Every kind of line end becomes '\n'. Throws InputError, naming `file`, for binary data.
QString decodeText(const QByteArray& bytes, const QString& file);

/// Replaces the file in one step, or leaves it as it was and throws InputError.
void writeFile(const QString& path, const QByteArray& bytes);

/// As writeFile, in the picture format that the ending of `path` names.
void writeImageFile(const QString& path, const QImage& image);

/// Creates the folder and its parents where they are missing. Throws InputError.
void makeFolder(const QString& path);

/// Where the user keeps additions such as "dmds" or "lessons". It may not exist.
QString userFolder(const QString& name);

/// The ending in lower case, without its dot.
QString fileEnding(const QString& path);

} // namespace mb
