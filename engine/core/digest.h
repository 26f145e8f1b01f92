#pragma once

#include <QByteArray>

namespace mb {

/// 128 bits that tell contents apart, the same in every process, so they can be kept in a file.
/// Not cryptographic: such a hash would take longer than making a picture.
QByteArray digestOf(QByteArrayView bytes);

} // namespace mb
