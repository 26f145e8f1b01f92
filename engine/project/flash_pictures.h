#pragma once

#include "engine/core/finding.h"
#include "engine/core/progress.h"
#include "engine/project/project.h"

namespace mb {

/// The pictures of a project's flash image, with the project's edits.
struct FlashPictures {
    std::vector<Picture> pictures; ///< by flash index; a file that cannot be read stands in as black
    Findings findings;             ///< an error for each such file
};

/// Reads each file of the edits once, which is slow.
FlashPictures flashPictures(const Project& project, const Progress& progress = {});
/// Whether flashPictures() would read no file.
bool knowsFlashPictures(const Project& project);
/// For an export, which has no use for a stand-in. Throws InputError for a file that cannot be read.
std::vector<Picture> requireFlashPictures(const Project& project);

/// Whether the image's pictures stay in flash when the project also packs patterns of its own. They do if an
/// entry shows one, or the user has put a file among them. Otherwise the packed pictures take their place, so
/// that exporting again and again does not fill the flash.
bool keepsFlashPictures(const Project& project);
/// Whether the flash that the project writes is without them.
bool leavesOutFlashPictures(const Project& project, bool packsPatterns);

/// Whether taking the image at `path` as the base would apply to it the edits that were made to another.
bool carriesEditsToAnotherBase(const Project& project, const QString& path);
/// What to tell the user then.
QString editsOnAnotherBaseText();

/// Throws InputError if an image that is written to `path` would be the project's own base, and its edits
/// would then count twice.
void requireBaseStaysValid(const Project& project, const QString& path);

} // namespace mb
