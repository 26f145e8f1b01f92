#pragma once

#include "engine/chipset/figure.h"
#include "engine/chipset/lattice.h"

#include <vector>

namespace mb {

/// A micromirror array, as described by a file in resources/dmds or in the user's own folder.
struct Dmd {
    QString id;
    QString name;
    QString chipset; ///< the id of the controller that drives it
    Lattice lattice;
    Figure tiltDegrees;
    int borderMirrors = 0; ///< on each side; 0 where unknown
    QString geometrySource;
    bool geometryEstimated = false;
    /// The whole description. Each part of the engine reads its own section, such as "thermal".
    JsonNode description;
};

Dmd readDmd(const JsonNode& description);

/// A file in userFolder("dmds") adds a DMD, or replaces the one with its id.
const std::vector<Dmd>& allDmds();
/// Why each faulty file there was passed over.
const QStringList& skippedDmdFiles();
/// Throws InputError, listing the known ones, for any other id.
const Dmd& findDmd(const QString& id);

} // namespace mb
