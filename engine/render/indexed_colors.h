#pragma once

#include <QImage>

namespace mb {

/// The image as Format_Indexed8, exact where it has at most 256 colours. It is never dithered, since that
/// would look like mirrors.
QImage toIndexedColors(const QImage& image);

} // namespace mb
