#pragma once

#include <QString>

#include <map>

namespace mb {

/// Figures that the user entered, by the part they are about (a DMD's or a chipset's id) and then by key,
/// so that what was entered for one part is never applied to another.
using UserFigures = std::map<QString, std::map<QString, double>>;

} // namespace mb
