#pragma once

#include "device/dlpc350/commander.h"
#include "engine/core/finding.h"
#include "engine/core/progress.h"
#include "engine/dlpc350/program.h"

// A whole Program to a controller, and back.

namespace mb::dlpc350 {

/// What is known of a board before a run.
enum class BoardHistory {
    Unknown,
    OurLastRun, ///< nothing has changed it since, so its video input need not be set up again
};

/// Throws InputError if any value of the program cannot be sent.
void requireSendable(const Program& program);
/// Stops and darkens the board, configures it, reads back, validates, and only then sets the LEDs and starts.
/// Returns the device's warnings, and a note for each harmless difference.
Findings runProgram(Commander& commander, const Program& program, BoardHistory history,
                    const Progress& progress = {});

/// Throws DeviceError for the controller's errors, and returns its warnings.
Findings validateSequence(Commander& commander, TriggerMode mode);
void startSequence(Commander& commander, bool repeats);

/// Everything but the pictures. It changes no setting, and a playing sequence plays on.
Program readProgram(Commander& commander, const Progress& progress = {});
/// The same, but for video mode without the sequence, which plays no part there.
Program readProgramFor(Commander& commander, DisplayMode mode, const Progress& progress = {});

/// Reads the settings alone, and takes the tables from `known`. Nothing if the settings are for other tables.
std::optional<Program> readProgramWithTables(Commander& commander, const Program& known);

} // namespace mb::dlpc350
