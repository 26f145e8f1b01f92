#pragma once

#include <QJsonObject>
#include <QSize>

#include <functional>
#include <vector>

namespace mb::test {

/// A file that a case needs. Its bytes are made only when the case runs, as some are tens of megabytes.
struct InputFile {
    QString name;
    std::function<QByteArray()> bytes;
};

using InputFiles = std::vector<InputFile>;

InputFile textFile(const QString& name, const QString& text);
/// Black on the left and `rightLevel` on the right, in the format that the name ends in.
InputFile pictureFile(const QString& name, QSize size = {912, 1140}, int rightLevel = 255);

/// `patch` is the text of a JSON merge patch (RFC 7396), or of an array of them to apply in order.
QJsonObject patched(const QJsonObject& base, const QString& patch);
/// The patch that applies one and then the other.
QString both(const QString& firstPatch, const QString& secondPatch);

/// "setup.mbench": a DLPC350 project in pattern mode with one entry, changed by `patch`.
/// Each of its entries is in turn a patch of the usual one, which shows plane 0 of flash picture 0 in green
/// for 10 ms. "times": N in an entry repeats it.
InputFile projectFile(const QString& patch = "{}");

/// A patch for a project of that controller which shows video from the parallel port.
QString videoProject(const QString& chipset);
/// A patch that adds pattern set 1, of two stripe patterns.
QString withStripes(const QString& patch);

} // namespace mb::test
