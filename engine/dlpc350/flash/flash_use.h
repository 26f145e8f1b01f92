#pragma once

#include "engine/dlpc350/flash/picture_facts.h"

namespace mb::dlpc350 {

struct PlannedPicture {
    PictureCost cost;
    qint64 offset = 0;
    QString problem; ///< why it cannot be stored; empty if it can
};

/// Where everything would lie if a draft were built.
struct FlashUse {
    std::vector<PlannedPicture> pictures;
    std::vector<FlashRegion> regions;
    qint64 usedBytes = 0;
    /// Too many pictures or bytes, with the excess and the costliest pictures.
    Findings findings;

    /// Negative when the image is too long.
    [[nodiscard]] qint64 freeBytes() const;
};

/// Encodes each new picture once, on all cores, and keeps only its size.
FlashUse measureFlashUse(const ImageDraft& draft, const Progress& progress = {});

/// "2.1 MiB used, 29.9 MiB left; 7 of 256 pictures".
QString describeSpace(const FlashUse& use);

/// All that is wrong or doubtful about the image that the draft would give. Any error stops the build.
Findings checkDraft(const ImageDraft& draft, const FlashUse& use);

} // namespace mb::dlpc350
