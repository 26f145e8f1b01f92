#pragma once

#include "engine/render/scene.h"
#include "widgets/document/workbench.h"

namespace mb {

enum class PreviewSource {
    Design,
    PatternTable, ///< the design's sequence, where video mode keeps it from playing
    Camera,
    Light,
    VideoInput,
    Device,
    DutyMap,
    Exhibit,
};

struct OfferedSource {
    PreviewSource source;
    QString title;
};

/// Those that make sense for the project as it is.
std::vector<OfferedSource> offeredSources(Workbench& workbench);

bool isOffered(PreviewSource source, Workbench& workbench);

/// `duties` is the duty map as Grayscale16, or null while it is not known.
Scene sceneOfSource(PreviewSource source, Workbench& workbench, const QImage& duties);

} // namespace mb
