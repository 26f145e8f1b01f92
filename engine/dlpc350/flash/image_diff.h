#pragma once

#include "engine/core/progress.h"
#include "engine/dlpc350/flash/flash_image.h"

namespace mb::dlpc350 {

/// A setting in words. A side is empty where the image does not have it.
struct SettingDifference {
    QString token;
    QString label;
    QString first;
    QString second;
};

enum class PictureChange { Same, Recompressed, Changed, OnlyInFirst, OnlyInSecond, Damaged };

inline constexpr Names<PictureChange, 6> pictureChangeNames{{{PictureChange::Same, "same"},
                                                             {PictureChange::Recompressed, "recompressed"},
                                                             {PictureChange::Changed, "changed"},
                                                             {PictureChange::OnlyInFirst, "removed"},
                                                             {PictureChange::OnlyInSecond, "added"},
                                                             {PictureChange::Damaged, "damaged"}}};

struct PictureDifference {
    int index = 0;
    PictureChange change = PictureChange::Same;
    qint64 pixels = 0;            ///< that differ
    QStringList planes;           ///< that differ
    std::optional<int> movedFrom; ///< where the first image has the second's picture
};

struct ImageDifference {
    bool sameBytes = false;
    bool sameFirmware = false; ///< all but the configuration block and the pictures
    std::vector<SettingDifference> settings;
    std::vector<PictureDifference> pictures; ///< only those that differ
};

ImageDifference compareImages(const FlashImage& first, const FlashImage& second,
                              const Progress& progress = {});

QString describeChange(const PictureDifference& difference);
/// One sentence on the whole.
QString summarise(const ImageDifference& difference);

} // namespace mb::dlpc350
