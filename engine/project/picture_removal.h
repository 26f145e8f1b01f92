#pragma once

#include "engine/project/project.h"

namespace mb {

/// Takes pictures out of a set of files, with the entries that show them. The other entries keep their
/// pictures, and a set left empty goes too. `indexes` count from 0 and are in order, each once.
void removePicturesFromSet(Project& project, int setId, const std::vector<int>& indexes);

} // namespace mb
