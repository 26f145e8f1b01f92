#pragma once

#include "tests/device/findings/trial.h"

// Every call that the finding tests make into engine and device. The rest is files and the command line.

namespace mb::test {

/// Opens the first file as a setup and makes every check. `lostFile`, if given, is removed in between.
Trial checkTrial(const InputFiles& files, const QString& lostFile = {});
/// The same without the thermal and flash checks, which go through every pixel.
Trial quickCheckTrial(const InputFiles& files);
/// Sets the project's pixel clock, as the window would, and makes the quick checks.
Trial editedClockTrial(const InputFile& project, qint64 pixelClockHz);
/// Checks the project for streaming from a display of the computer.
Trial displayTrial(const InputFile& project, QSize pixels, double refreshHz);
/// Compares the project's timing with a signal. That is JSON: "lock" as the DLPC350 numbers it,
/// "pixel_clock_hz", "line_rate_hz", "frame_rate_hz", and "h" and "v" with "active", "total", "start" and
/// "positive".
Trial signalTrial(const InputFile& project, const QString& signalPatch);
/// Runs the project on a DLPC3439 that keeps no LABB strength above 127.
Trial weakLabbTrial(const InputFile& project);

// The keys that the product lists in its code and appends to a prefix to make a finding code.
QStringList timingQuantityKeys();
QStringList measuredSignalKeys();
QStringList environmentLimitKeys();

} // namespace mb::test
