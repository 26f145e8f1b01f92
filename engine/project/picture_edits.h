#pragma once

#include "engine/project/picture_id.h"

namespace mb {

// Edits of a project's pictures. None of them reads or writes a file. They throw InputError.

/// Every entry that showed the picture shows the file from now on. A set of files has one fit for all, so it
/// takes that of `file` if it has none yet, and refuses one that is not its own.
void replacePicture(Project& project, PictureId id, const PictureFile& file);
/// The fit that a file of another size will get in this place; nothing if it is still to be chosen.
std::optional<Fit> settledFit(const Project& project, PictureId id);

/// Whether a file stands in for a generated pattern or for a picture of the flash image.
bool isReplaced(const Project& project, PictureId id);
/// Shows the generator's pattern, or the image's own picture, again.
void restorePicture(Project& project, PictureId id);

/// A generator makes all of its patterns or none.
bool canRemovePictures(const Project& project, PictureGroup group);
/// Takes pictures out, with the entries that show them. The other entries keep their pictures, and a set left
/// empty goes too. `indexes` are in order, each once.
void removePictures(Project& project, PictureGroup group, const std::vector<int>& indexes);

/// After the last picture of the flash.
void addFlashPictures(Project& project, const std::vector<PictureFile>& files);
/// The entries are renumbered, so that they show what they did.
void moveFlashPicture(Project& project, int from, int to);

/// A flash picture can be shown only by a sequence that plays from the flash, and the video picture by none.
bool canShowInSequence(const Project& project, PictureGroup group);
/// Adds an entry at the end for a pattern, or one for each pattern of this depth in a flash picture.
void appendPictureToSequence(Project& project, PictureId id, int bitDepth);

} // namespace mb
