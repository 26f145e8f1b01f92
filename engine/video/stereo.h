#pragma once

#include "engine/playback/waveforms.h"
#include "engine/project/project.h"

namespace mb {

/// Frame-sequential 3D with the light pulses that keep DLP Link glasses in step.
struct StereoTiming {
    double subframeHz = 0;
    double pulseUs = 0; ///< A of the datasheet's tables
    double gapUs = 0;   ///< B: at least this much darkness before a pulse
    double deltaUs = 0; ///< D: pulses come alternately this much late and on time
    double darkUs = 0;  ///< E: at least this much darkness around a pulse
    QString remark;
    Waveforms waveforms; ///< two frames: VSYNC, 3DR, GPIO_09, PICTURE and DLP_LINK
};

bool hasStereo(const Chipset& chipset);
/// For the row of the datasheet's table that is nearest to the project's frame rate.
/// Throws InputError for a chipset without 3D.
StereoTiming stereoTiming(const Project& project);

} // namespace mb
