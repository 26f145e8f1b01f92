#pragma once

#include "engine/core/progress.h"
#include "engine/render/scene.h"

namespace mb {

/// A moment of a scene, ready to be drawn, and the words that go with it.
struct SceneFrame {
    MirrorContent content;
    QString title;
    QString detail;
    QString problem; ///< why the mirrors are unknown, in whole or in part; empty if all is well
    QString absence; ///< why there is rightly nothing to see; empty if there is something
    /// The share of the mirrors, 0 to 1, that the video link makes wrong in the planes in view.
    std::optional<double> wrongShare;
};

/// Slow where a picture must be decoded or light summed. A picture that cannot be had becomes `problem`.
SceneFrame frameOf(const Scene& scene, const Moment& moment, const ViewSettings& settings,
                   const Progress& progress = {});

/// Whether frameOf() would touch no pixel.
bool isQuickFrame(const Scene& scene, const Moment& moment, const ViewSettings& settings);

/// The light of these LEDs on a screen, lifted so that blue and red stand out from a mirror that is off.
QRgb lightColor(LedSet leds);

/// "G0" to "B7" in any letter case, or 0 to 23.
std::optional<int> parsePlane(const QString& text);

} // namespace mb
