#include "engine/dlpc350/flash/picture_facts.h"

#include "engine/core/error.h"
#include "engine/core/parallel.h"
#include "engine/core/text.h"
#include "engine/dlpc350/compiler.h"

#include <QCache>

#include <mutex>

namespace mb::dlpc350 {
namespace {

template <typename Fact, typename Find>
Fact rememberedPictureFact(const QByteArray& key, const Find& find)
{
    static std::mutex mutex;
    static QCache<QByteArray, Fact> facts(4096);
    if (const std::scoped_lock lock(mutex); const Fact* known = facts.object(key))
        return *known;
    Fact fact = find();
    const std::scoped_lock lock(mutex);
    facts.insert(key, new Fact(fact));
    return fact;
}

QByteArray pictureDigest(const Picture& picture)
{
    return rememberedPictureFact<QByteArray>(picture.key(), [&] { return contentDigest(picture.image()); });
}

} // namespace

PictureCost pictureCost(const Picture& picture, std::optional<Compression> forced)
{
    const QByteArray method = QByteArray::number(forced ? static_cast<int>(*forced) : -1);
    return rememberedPictureFact<PictureCost>(method + ':' + picture.key(), [&] {
        const EncodedPicture encoded = encodePicture(picture.image(), forced);
        return PictureCost{encoded.compression, encoded.data.size()};
    });
}

bool haveSamePixels(const Picture& left, const Picture& right)
{
    return left == right || (left.size() == right.size() && pictureDigest(left) == pictureDigest(right));
}

void forEachPicture(int count, const Progress& progress, const QString& detail,
                    const std::function<void(int)>& body)
{
    std::mutex mutex;
    int done = 0;
    progress.report(done, count, detail);
    parallelFor(count, [&](int index) {
        body(index);
        const std::scoped_lock lock(mutex);
        progress.report(++done, count, detail);
    });
}

std::vector<int> picturesDifferingFrom(const Program& program, const std::vector<Picture>& inFlash,
                                       const Progress& progress)
{
    constexpr int same = -1;
    std::vector<int> differing = picturesToUpload(picturesInFlash(program), inFlash);
    forEachPicture(
        static_cast<int>(differing.size()), progress, Tr::tr("Comparing pictures"), [&](int position) {
            const int index = differing[position];
            try {
                if (index < std::ssize(inFlash) && haveSamePixels(program.pictures[index], inFlash[index]))
                    differing[position] = same;
            } catch (const InputError&) {
                // What cannot be read is not known to be in flash.
                differing[position] = index;
            }
        });
    std::erase(differing, same);
    return differing;
}

} // namespace mb::dlpc350
