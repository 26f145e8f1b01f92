#pragma once

#include "engine/pattern/pattern_set.h"
#include "engine/pattern/picture.h"

#include <optional>
#include <set>
#include <vector>

namespace mb {

/// What the project puts at one index of the flash. It has at least one of the two.
struct FlashPlace {
    std::optional<int> original;     ///< the index in the image file; nothing for a picture that was added
    std::optional<PictureFile> file; ///< shown in place of the original

    bool operator==(const FlashPlace&) const = default;
};

/// How the project changes its flash image's pictures. The image file itself is never changed.
struct FlashEdits {
    /// The first places of the flash. Originals that are neither here nor removed follow in their own order.
    std::vector<FlashPlace> leading;
    std::set<int> removed; ///< by their index in the image file

    bool operator==(const FlashEdits&) const = default;
};

/// The flash image that a project takes imported pictures from and exports on top of.
struct FlashReference {
    QString path; ///< absolute; empty for none
    /// As the file has them, without the edits. Read when the project is opened, and not saved with it.
    std::vector<Picture> pictures;
    QString problem; ///< why the file could not be read then
    FlashEdits edits;

    /// The pictures after the edits, by the index that entries use.
    [[nodiscard]] std::vector<FlashPlace> places() const;
    /// Sets `edits` to the shortest that give these places.
    void setPlaces(const std::vector<FlashPlace>& wanted);
    [[nodiscard]] bool isEdited() const { return edits != FlashEdits(); }
    /// Whether a picture was replaced or added.
    [[nodiscard]] bool hasFiles() const;
    /// Null for an added picture, and for one that the image file does not have.
    [[nodiscard]] Picture originalAt(const FlashPlace& place) const;

    bool operator==(const FlashReference&) const = default;
};

} // namespace mb
