#pragma once

#include "engine/pattern/pattern_set.h"

#include <functional>
#include <vector>

namespace mb {

struct GeneratorParameter {
    QString key;
    QString label;
    QString help;
    /// Its type is the parameter's: bool, int, double or QString.
    QVariant initial;
    double least = 0;
    double most = 0;
    QString unit;
    QStringList choices; ///< for a QString that is one of a few words
};

/// Makes a family of patterns from a few parameters. Every function gets a complete, checked set of values.
struct Generator {
    QString kind;
    QString title;
    QString summary;
    int bitDepth = 1; ///< the depth that its patterns are meant for
    std::vector<GeneratorParameter> parameters;
    std::function<int(const QVariantMap&)> count;
    /// Grayscale8, one pixel for each mirror, computed at the mirror's true centre.
    std::function<QImage(const QVariantMap&, int index, const Lattice&)> render;
};

const std::vector<Generator>& allGenerators();
/// Throws InputError, listing the known ones, for any other kind.
const Generator& findGenerator(const QString& kind);

/// The given values in their proper types, with defaults for the rest. Text such as "12" or "yes" is
/// converted. Throws InputError for an unknown key or a value out of range.
QVariantMap completeParameters(const GeneratedPatterns& patterns);

/// Changes one value. A replacement stays with its pattern, and goes when that does. Throws InputError.
void setGeneratorParameter(GeneratedPatterns& patterns, const QString& key, const QVariant& value);

/// With the parameter "inverses", each pattern is followed by its inverse.
int generatedCount(const GeneratedPatterns& patterns);
bool isGeneratedInverse(const GeneratedPatterns& patterns, int index);
QImage generatePattern(const GeneratedPatterns& patterns, int index, const Lattice& lattice);

} // namespace mb
