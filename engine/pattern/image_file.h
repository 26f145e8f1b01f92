#pragma once

#include "engine/chipset/lattice.h"

#include <QImage>
#include <QStringList>

namespace mb {

/// How a picture of another size is laid on the array. One of the native size is never changed.
enum class Fit {
    Native,       ///< refuse any other size
    CorrectShape, ///< as large as fits, sampled at the mirror centres, so that a circle stays round
    PadOrCrop,    ///< one pixel to a mirror, centred
};

inline constexpr Names<Fit, 3> fitNames{
    {{Fit::Native, "native"}, {Fit::CorrectShape, "shape"}, {Fit::PadOrCrop, "pad"}}};

/// The size from the header alone. Throws InputError for a file that is no picture or is too large.
QSize imageFileSize(const QString& path);

/// PNG, BMP, TIFF, JPEG or PGM of any depth, as Format_RGB32. 16-bit values keep their top byte, and what
/// is transparent becomes black. Throws InputError.
QImage readImageFile(const QString& path);

/// An RGB32 image with one pixel for each mirror. `name` is for the InputError that Fit::Native can throw.
QImage fitToLattice(const QImage& image, const Lattice& lattice, Fit fit, const QString& name);

/// Grayscale8. A grey pixel keeps its value; a coloured one gives its brightest channel.
QImage greyLevels(const QImage& rgb32);

bool hasImageEnding(const QString& path);

/// The given files, with each folder replaced by the pictures in it in natural order.
QStringList expandImageFolders(const QStringList& paths);

} // namespace mb
