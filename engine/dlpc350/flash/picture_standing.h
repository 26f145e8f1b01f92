#pragma once

#include "engine/controller/compilation.h"
#include "engine/core/progress.h"
#include "engine/dlpc350/flash/image_draft.h"
#include "engine/project/picture_id.h"

namespace mb::dlpc350 {

/// How a picture that would be written compares with the base image.
enum class PictureState {
    Kept,    ///< the base has the same pixels at this index
    Moved,   ///< a picture of the base, at another index
    Changed, ///< the base has other pixels here
    New,     ///< beyond the base's last picture
};

inline constexpr Names<PictureState, 4> pictureStateNames{{{PictureState::Kept, "kept"},
                                                           {PictureState::Moved, "moved"},
                                                           {PictureState::Changed, "changed"},
                                                           {PictureState::New, "new"}}};

struct PictureStanding {
    PictureState state = PictureState::Kept;
    QString source; ///< a few words: "Base image", "logo.png", "Gray code, Fringes"
    /// Its picture in the project's library; for a packed one, the first pattern in it.
    std::optional<PictureId> inLibrary;
};

/// One for each picture of the draft. Slow: it compares pixels.
std::vector<PictureStanding> pictureStandings(const ImageDraft& draft, const Progress& progress = {});
/// The same for a project's draft, with what the project knows of the sources.
std::vector<PictureStanding> pictureStandings(const ImageDraft& draft, const Project& project,
                                              const std::vector<PlacedPattern>& placements,
                                              const Progress& progress = {});

/// A sentence if the project's packed patterns take the place of the base's pictures; else empty.
QString describeLeftOutPictures(const Project& project, const std::vector<PlacedPattern>& placements);

} // namespace mb::dlpc350
