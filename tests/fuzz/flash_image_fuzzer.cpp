#include "engine/core/bytes.h"
#include "engine/core/error.h"
#include "engine/dlpc350/flash/image_builder.h"
#include "engine/project/project.h"

#include "engine/dlpc350/own_settings.h"
#include <span>

namespace {

const mb::dlpc350::FlashImage& soundImage()
{
    static const mb::dlpc350::FlashImage image = [] {
        mb::dlpc350::ImageDraft draft = mb::dlpc350::draftOf(mb::dlpc350::generatedBase());
        QImage picture(912, 1140, QImage::Format_RGB32);
        picture.fill(Qt::red);
        draft.pictures = {{mb::Picture::fromImage(picture), mb::dlpc350::Compression::Rle},
                          {mb::Picture::fromImage(picture)}};
        return mb::dlpc350::buildImage(draft).image;
    }();
    return image;
}

/// An image is far longer than a fuzzer's input, so the input is a list of patches to a sound one: a region,
/// an offset in it and four bytes.
QByteArray patchedImage(const QByteArray& patches)
{
    const mb::dlpc350::FlashImage& sound = soundImage();
    const std::array<qint64, 7> regions{sound.table().offset,
                                        sound.table().configuration.offset,
                                        sound.table().configuration.end() - 8192,
                                        sound.table().pictureArea,
                                        sound.storedPictures()[0].offset,
                                        sound.storedPictures()[1].offset - 64,
                                        sound.storedPictures()[1].offset};
    QByteArray bytes = sound.bytes();
    for (qsizetype at = 0; at + 7 <= patches.size(); at += 7) {
        const auto choice = static_cast<std::uint8_t>(patches[at]);
        const qint64 offset = regions.at(choice % regions.size()) +
                              (mb::readLittleEndian(patches, at + 1, 2) & (choice < 128 ? 0xFF : 0x1FFF));
        if (choice % 128 == 127)
            bytes.truncate(offset);
        else if (offset + 4 <= bytes.size())
            bytes.replace(offset, 4, patches.mid(at + 3, 4));
    }
    return bytes;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    const QByteArray input(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
    if (!mb::dlpc350::findDataFault(input, {9, 5}, mb::dlpc350::Compression::Rle))
        mb::dlpc350::decodePicture(input, {9, 5}, mb::dlpc350::Compression::Rle);
    try {
        const mb::dlpc350::FlashImage image = mb::dlpc350::FlashImage::parse(patchedImage(input), "fuzz");
        static_cast<void>(image.regions());
        mb::Project project;
        mb::dlpc350::adoptProgram(project, image.startupProgram());
        for (const mb::dlpc350::StoredPicture& stored :
             std::span(image.storedPictures()).first(std::min<std::size_t>(image.storedPictures().size(), 2)))
            static_cast<void>(stored.picture.image());
        if (mb::dlpc350::buildImage(mb::dlpc350::draftOf(image)).image.bytes() != image.bytes())
            std::abort();
    } catch (const mb::Error&) {
        return 0;
    }
    return 0;
}
