#pragma once

#include "engine/pattern/image_file.h"

#include <QVariantMap>

#include "engine/core/unknown_key.h"
#include <variant>

namespace mb {

struct FilePatterns {
    QStringList paths; ///< absolute
    Fit fit = Fit::Native;

    bool operator==(const FilePatterns&) const = default;
};

struct GeneratedPatterns {
    QString kind;           ///< see engine/pattern/generator.h
    QVariantMap parameters; ///< those left out take their defaults

    bool operator==(const GeneratedPatterns&) const = default;
};

/// Patterns that belong together: the files of one import, or all that one generator makes.
struct PatternSet {
    int id = 0; ///< unique in its project, and never reused while entries refer to it
    QString name;
    std::variant<FilePatterns, GeneratedPatterns> source;
    UnknownKeys unknownKeys;

    bool operator==(const PatternSet&) const = default;
};

} // namespace mb
