#pragma once

#include "engine/core/unknown_key.h"
#include "engine/pattern/image_file.h"

#include <QVariantMap>

#include <map>
#include <variant>

namespace mb {

/// A picture on disk, and how it is laid on the array.
struct PictureFile {
    QString path; ///< absolute
    Fit fit = Fit::Native;

    bool operator==(const PictureFile&) const = default;
};

struct FilePatterns {
    QStringList paths; ///< absolute
    Fit fit = Fit::Native;

    bool operator==(const FilePatterns&) const = default;
};

struct GeneratedPatterns {
    QString kind;           ///< see engine/pattern/generator.h
    QVariantMap parameters; ///< those left out take their defaults
    /// Files that are shown in place of single patterns, by the pattern's index.
    std::map<int, PictureFile> replacements;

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
