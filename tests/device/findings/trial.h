#pragma once

#include "tests/device/findings/input_files.h"
#include "tests/support/test_support.h"

namespace mb::test {

/// One use of the product, in an empty folder. It throws if the product refuses the input, so that a code is
/// never absent merely because nothing was checked.
using Trial = std::function<Findings(const Scratch&)>;

void writeInputFiles(const Scratch& scratch, const InputFiles& files);

/// Runs mirrorbench-cli. In `line`, "@name" is that file of the folder. The folder is also the user's
/// configuration, so a file may be named "mirrorbench/dmds/mine.json".
Trial commandTrial(const QString& line, const InputFiles& files);
/// The same, with `--device` naming a DLPC350 emulator that is served with `emulateOptions`.
Trial servedEmulatorTrial(const QString& emulateOptions, const QString& line, const InputFiles& files);

} // namespace mb::test
