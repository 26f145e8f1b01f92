#pragma once

#include "device/dlpc350/commander.h"
#include "engine/core/progress.h"
#include "engine/dlpc350/controller_settings.h"

// The states that a controller can be in, and the steps from one to another.

namespace mb::dlpc350 {

bool isInBootloader(Commander& commander);
/// Reconnects after a reset or a bootloader command; false if the device came back in the other program.
bool awaitRestart(Commander& commander, bool inBootloader);
/// Whether Mirrorbench's emulator answers, in its application or in its bootloader.
bool bearsEmulatorMark(Commander& commander);

bool isInStandby(Commander& commander);
bool isInPatternMode(Commander& commander);
/// True while the start-up picture shows, and on a board that started in standby and is still there.
bool lacksStartUpSettings(Commander& commander);
/// The firmware answers some seconds before it applies its start-up settings, which would overwrite ours.
void awaitStartUp(Commander& commander, const Progress& progress = {});
/// Keeps the firmware from applying start-up settings that are still to come. It ends in video mode.
void cancelStartUp(Commander& commander);

/// The same where no other input source follows. The board then no longer reads as starting up.
void abandonStartUp(Commander& commander);

/// Does nothing in video mode, or in standby, where the firmware would ignore it.
void stopSequence(Commander& commander);
/// Leaves any sequence stopped.
void enterDisplayMode(Commander& commander, DisplayMode mode);
/// Entering pattern mode from the test pattern generator is reported to lose USB on the way back.
void leaveTestPattern(Commander& commander);
/// Ends in video mode with the settings' input, ports and flips. A flash source shows picture 0.
void selectVideoInput(Commander& commander, const ControllerSettings& settings);
/// In video mode: unfreezes the picture, and starts the sequencer again if a write of a trigger output has
/// halted it.
void reviveVideo(Commander& commander);
/// Releases parked mirrors and a locked frame buffer.
void releaseDisplay(Commander& commander);

} // namespace mb::dlpc350
