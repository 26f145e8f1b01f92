#pragma once

#include "engine/thermal/landed_duty.h"

namespace mb {

/// The duty of `design`, which the project plays, or with a usage profile the mean of its rows weighted by
/// their hours. Parked mirrors are landed neither way, so that time does not count. Content that cannot be
/// read leaves the map null.
LandedDuty landedDuty(const Project& project, const Playback& design, const Progress& progress = {});

} // namespace mb
