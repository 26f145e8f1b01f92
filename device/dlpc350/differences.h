#pragma once

#include "device/dlpc350/upload/upload_record.h"
#include "device/interfaces.h"

namespace mb::dlpc350 {

/// Where a device's program is not the project's, in what matters in the project's display mode.
/// The project's values count in the form in which the firmware stores them.
std::vector<Difference> programDifferences(const Program& onDevice, const Program& inProject);

/// Some settings cannot be read in video mode or in standby, and some read alike for two values. This gives
/// `onDevice` the project's wherever the device may well hold them.
void assumeUnreadableSettings(Program& onDevice, const Program& inProject, bool inStandby);

/// A device that holds `onDevice` and the pictures `inFlash`, against a project's program.
Comparison comparePrograms(Program onDevice, bool inStandby, const std::vector<PictureRecord>& inFlash,
                           const Program& inProject);

} // namespace mb::dlpc350
