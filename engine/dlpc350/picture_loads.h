#pragma once

#include "engine/dlpc350/program.h"
#include "engine/project/project.h"

namespace mb::dlpc350 {

/// A run of entries shown from one buffer, while the next picture loads into the other.
struct PictureLoad {
    int firstEntry = 0;
    int endEntry = 0;
    int nextPicture = 0;
    Microseconds shownFor{0};
    Microseconds loadTime{0};
    bool measured = false;
    bool waitsForTrigger = false; ///< so it may be shown for longer than its periods say

    [[nodiscard]] bool isLate() const { return shownFor < loadTime; }
};

/// Empty when everything is preloaded or comes from the video port.
std::vector<PictureLoad> pictureLoads(const Project& project, const Program& program);

} // namespace mb::dlpc350
