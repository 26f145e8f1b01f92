#pragma once

#include "engine/core/progress.h"
#include "engine/dlpc350/flash/image_draft.h"

namespace mb::dlpc350 {

struct BuiltImage {
    FlashImage image;
    Findings findings; ///< warnings and notes about it
};

/// Changes no byte of the base but the settings and, if they differ, the pictures. The result has been
/// decoded again and compared with what was asked for. Throws RuleError for what does not fit or cannot be
/// patched, and InputError for a picture that cannot be read.
BuiltImage buildImage(const ImageDraft& draft, const Progress& progress = {});
BuiltImage buildImage(const FlashImage& base, const Program& program, const Progress& progress = {});

/// The project as the start-up state of its base image, or of the generated base if it has none.
/// Also throws RuleError if a device would start with a sequence or LED setting that breaks a rule.
BuiltImage buildProjectImage(const Project& project, const Progress& progress = {});

/// The project as the start-up state of `base`, with `pictures` in flash for its sequence to refer to.
/// Throws as buildProjectImage does for broken rules.
ImageDraft draftWithStartup(const FlashImage& base, const std::vector<PictureToStore>& pictures,
                            Project project, const Progress& progress = {});

/// The project's flash pictures with its edits, which its sequence means whatever the base; or `otherwise` if
/// it has none. Throws InputError.
std::vector<PictureToStore> picturesUnder(const Project& project,
                                          const std::vector<PictureToStore>& otherwise);

} // namespace mb::dlpc350
