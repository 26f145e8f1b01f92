#pragma once

#include "engine/core/finding.h"
#include "engine/core/progress.h"
#include "engine/pattern/picture.h"

#include <map>

namespace mb::dlpc350 {

struct ExtractOptions {
    QString format = "bmp";
    bool planes = false; ///< also each picture's 24 planes, as black and white PNG files
};

struct Extraction {
    std::map<int, QString> files; ///< by flash index
    Findings findings;            ///< an error for each picture that could not be read
};

/// Writes picture-000.bmp and so on, by flash index. A damaged picture does not stop the others.
/// Throws InputError if the folder cannot be written.
Extraction extractPictures(const std::map<int, Picture>& pictures, const QString& folder,
                           const ExtractOptions& options, const Progress& progress = {});

/// One plane as a black and white picture, made on demand.
Picture planeOfPicture(const Picture& picture, int plane);

} // namespace mb::dlpc350
