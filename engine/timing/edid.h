#pragma once

#include "engine/timing/mode_collector.h"

namespace mb {

inline constexpr qint64 edidClockStepHz = 10'000;
/// The fourth descriptor holds the name.
inline constexpr int mostWrittenEdidTimings = 3;

bool startsAsEdid(const QByteArray& bytes);

/// The detailed timings of the base block and of CTA-861 and DisplayID extensions.
void readEdid(const QByteArray& bytes, ModeCollector& modes);
/// Every EDID that stands in the lines as hexadecimal bytes: plain, as a dump, or as a C array.
void readHexEdids(const QStringList& lines, ModeCollector& modes);

/// An EDID 1.4 base block that offers nothing else. The timings must fit (misfitOf).
QByteArray writeEdid(const std::vector<VideoTiming>& timings);

} // namespace mb
