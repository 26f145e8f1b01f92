#pragma once

#include "engine/controller/compilation.h"
#include "engine/project/picture_id.h"

namespace mb {

enum class PictureOrigin { File, Generator, FlashImage };

inline constexpr Names<PictureOrigin, 3> pictureOriginNames{{{PictureOrigin::File, "file"},
                                                             {PictureOrigin::Generator, "generator"},
                                                             {PictureOrigin::FlashImage, "flash-image"}}};

/// An entry that shows a picture, and the planes that it reads.
struct PictureShowing {
    int entry = 0;                    ///< from 0
    int picture = -1;                 ///< the index in flash, or the video frame; counts only with `planes`
    std::optional<PlaneRange> planes; ///< nothing while the picture cannot be read

    bool operator==(const PictureShowing&) const = default;
};

/// One picture of a project: where it comes from, and where it is used.
struct LibraryPicture {
    PictureId id;
    QString name;
    PictureOrigin origin = PictureOrigin::File;
    QString file;     ///< the picture file, or the flash image; empty for a generated pattern
    QString replaces; ///< what the file stands in for: "Gray code 3"; empty if it stands for itself
    std::vector<PictureShowing> showings;
    bool isStartup = false;    ///< the first picture of the flash, in video mode
    bool isVideoInput = false; ///< the video picture, in video mode
    bool isLeftOut = false;    ///< a flash picture whose place the packed patterns take

    [[nodiscard]] bool isUsed() const { return !showings.empty() || isStartup || isVideoInput; }
    bool operator==(const LibraryPicture&) const = default;
};

/// Every picture, in the order of pictureGroups(). It reads no file. `compilation` must be the project's, or
/// an empty one, which leaves the planes unknown.
std::vector<LibraryPicture> pictureLibrary(const Project& project, const Compilation& compilation);

/// How to get a picture's pixels. It is no Picture, so that thumbnails do not crowd the sequence's pictures
/// out of their cache.
struct LibraryPixels {
    QByteArray key; ///< changes when the pixels may have; empty for a picture that is not known
    QSize size;
    std::function<QImage()> make; ///< slow, and throws InputError
};

/// A pattern in grey, any other picture in colour.
LibraryPixels libraryPixels(const Project& project, PictureId id);

/// "Gray code", "Flash image" or "Video picture".
QString groupName(const Project& project, PictureGroup group);
/// A few words: "Entry 3", "12 entries", "Start-up picture", "Unused".
QString useSummary(const LibraryPicture& picture);
/// "Entry 3: flash picture 0, G2".
QString describeShowing(const PictureShowing& showing, PatternSource source);
/// A sentence for each use, or for why there is none. Many entries are given as ranges.
QString describeUses(const LibraryPicture& picture, PatternSource source);
/// A sentence on where the pixels come from.
/// A file beside or below the project at `projectPath`, if that is given, is named from there.
QString describeOrigin(const LibraryPicture& picture, const QString& projectPath = {});

} // namespace mb
