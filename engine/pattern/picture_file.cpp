#include "engine/pattern/picture_file.h"

#include "engine/core/error.h"
#include "engine/core/file_stamp.h"
#include "engine/core/text.h"

#include <QCache>

#include <mutex>

namespace mb {

namespace {

struct CheckedPictures {
    std::mutex mutex;
    QCache<QByteArray, CheckedPicture> byFile{2048};
};

CheckedPictures& checkedPictures()
{
    static CheckedPictures checked;
    return checked;
}

QByteArray pictureFileKey(const PictureFile& file, const FileStamp& stamp, const Lattice& lattice)
{
    return fill("file:%1:%2:%3:%4", nameOf(fitNames, file.fit), latticeKey(lattice), stamp.text(), file.path)
        .toUtf8();
}

CheckedPicture readAndCheckPicture(const PictureFile& file, const Lattice& lattice)
{
    CheckedPicture checked;
    try {
        checked.wrongSize = file.fit == Fit::Native && imageFileSize(file.path) != lattice.mirrors();
        const QByteArray digest = contentDigest(readPictureFile(file, lattice));
        const auto readAgain = [file, lattice, digest] {
            QImage pixels = readPictureFile(file, lattice);
            // A device's record of what it holds goes by the key, so other pixels must never pass under it.
            if (contentDigest(pixels) != digest)
                throw InputError(file.path, Tr::tr("the file changed while it was in use."));
            return pixels;
        };
        checked.picture = Picture("image:" + digest, lattice.mirrors(), readAgain);
    } catch (const InputError& error) {
        checked.problem = error.message();
    }
    return checked;
}

} // namespace

QString latticeKey(const Lattice& lattice)
{
    return fill("%1:%2x%3:%4:%5", nameOf(mirrorLayoutNames, lattice.layout), lattice.columns, lattice.rows,
                lattice.columnPitchUm, nameOf(rowOffsetNames, lattice.rowOffset));
}

QImage readPictureFile(const PictureFile& file, const Lattice& lattice)
{
    return fitToLattice(readImageFile(file.path), lattice, file.fit, file.path);
}

Picture lazyPictureOf(const PictureFile& file, const Lattice& lattice)
{
    return {pictureFileKey(file, FileStamp::of(file.path), lattice), lattice.mirrors(),
            [file, lattice] { return readPictureFile(file, lattice); }};
}

CheckedPicture checkPictureFile(const PictureFile& file, const Lattice& lattice)
{
    const FileStamp stamp = FileStamp::of(file.path);
    const QByteArray key = pictureFileKey(file, stamp, lattice);
    CheckedPictures& known = checkedPictures();
    if (const std::scoped_lock lock(known.mutex); const CheckedPicture* checked = known.byFile.object(key))
        return *checked;

    const bool isSettled = stamp.isSettled();
    CheckedPicture checked = readAndCheckPicture(file, lattice);
    if (const std::scoped_lock lock(known.mutex); isSettled)
        known.byFile.insert(key, new CheckedPicture(checked));
    return checked;
}

bool isPictureFileChecked(const PictureFile& file, const Lattice& lattice)
{
    const QByteArray key = pictureFileKey(file, FileStamp::of(file.path), lattice);
    const std::scoped_lock lock(checkedPictures().mutex);
    return checkedPictures().byFile.contains(key);
}

} // namespace mb
