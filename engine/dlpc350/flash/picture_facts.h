#pragma once

#include "engine/core/progress.h"
#include "engine/dlpc350/flash/image_draft.h"

namespace mb::dlpc350 {

struct PictureCost {
    Compression compression = Compression::None;
    qint64 storedBytes = 0; ///< without the header
};

// Both remember their answers by the picture's key, so only the first call is slow. They throw InputError
// for a picture that cannot be read.
PictureCost pictureCost(const Picture& picture, std::optional<Compression> forced = {});
bool haveSamePixels(const Picture& left, const Picture& right);

/// parallelFor with progress and Cancel.
void forEachPicture(int count, const Progress& progress, const QString& detail,
                    const std::function<void(int)>& body);

/// The program's pictures whose pixels are not at the same index in `inFlash`. Unlike picturesToUpload it
/// decodes where the keys differ, so it is slow.
std::vector<int> picturesDifferingFrom(const Program& program, const std::vector<Picture>& inFlash,
                                       const Progress& progress = {});

} // namespace mb::dlpc350
