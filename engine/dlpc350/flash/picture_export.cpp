#include "engine/dlpc350/flash/picture_export.h"

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/dlpc350/flash/picture_facts.h"

#include <QDir>

namespace mb::dlpc350 {

Extraction extractPictures(const std::map<int, Picture>& pictures, const QString& folder,
                           const ExtractOptions& options, const Progress& progress)
{
    makeFolder(folder);
    const std::vector<std::pair<int, Picture>> wanted(pictures.begin(), pictures.end());
    const auto stemOf = [&](int index) {
        return QDir(folder).filePath(QString("picture-%1").arg(index, 3, 10, QChar(u'0')));
    };
    std::vector<QString> problems(wanted.size());
    forEachPicture(static_cast<int>(wanted.size()), progress, Tr::tr("Extracting pictures"),
                   [&](int position) {
                       const auto& [index, picture] = wanted[position];
                       QImage pixels;
                       try {
                           pixels = picture.image();
                       } catch (const InputError& error) {
                           problems[position] = error.message();
                           return;
                       }
                       if (pixels.isNull()) {
                           problems[position] = fill(Tr::tr("Picture %1 is not known."), index);
                           return;
                       }
                       writeImageFile(stemOf(index) + '.' + options.format, pixels);
                       for (int plane = 0; options.planes && plane < planesInPicture; ++plane)
                           writeImageFile(stemOf(index) + '-' + planeName(plane) + ".png",
                                          unpackLevels(pixels, plane, 1));
                   });

    Extraction extraction;
    for (std::size_t position = 0; position < wanted.size(); ++position) {
        const int index = wanted[position].first;
        if (problems[position].isEmpty())
            extraction.files[index] = stemOf(index) + '.' + options.format;
        else
            extraction.findings.push_back(
                {Severity::Error, "flash.damaged-picture", problems[position], {"flash", "pictures", index}});
    }
    return extraction;
}

Picture planeOfPicture(const Picture& picture, int plane)
{
    if (picture.isNull())
        return {};
    return {"plane:" + QByteArray::number(plane) + ':' + picture.key(), picture.size(),
            [picture, plane] { return unpackLevels(picture.image(), plane, 1); }};
}

} // namespace mb::dlpc350
