#pragma once

#include "engine/core/progress.h"
#include "engine/pattern/pattern_set.h"
#include "engine/pattern/picture.h"

namespace mb {

// Each of these creates the folder if need be, numbers the files so that any sorting keeps their order,
// and returns their paths. They throw InputError.

/// The set's patterns as 8-bit grey PNG files.
QStringList writePatterns(const PatternSet& set, const Lattice& lattice, const QString& folder,
                          const Progress& progress = {});

/// The pictures as 24-bit BMP files, which TI's GUI takes. Null ones are left out.
QStringList writePictures(const std::vector<Picture>& pictures, const QString& folder,
                          const Progress& progress = {});

/// Every pattern of the set at one depth, in order, twins included: pattern n is number n of the first
/// picture, and so on. Throws InputError, before reading any, if that would be too many pictures.
std::vector<Picture> packInOrder(const PatternSet& set, const Lattice& lattice, int bitDepth,
                                 int mostPictures);

} // namespace mb
