#include "device/dlpc350/run.h"

#include "device/dlpc350/differences.h"
#include "device/dlpc350/led_drive.h"
#include "device/dlpc350/modes.h"
#include "device/dlpc350/standby.h"
#include "device/dlpc350/tables.h"
#include "device/dlpc350/verified_write.h"
#include "engine/core/text.h"

#include "device/transport/interruption.h"
#include <algorithm>

namespace mb::dlpc350 {
namespace {

using namespace std::chrono_literals;

SettingReader settingReader(Commander& commander)
{
    return [&commander](Code code) {
        // Only firmware 4.4.0 is known to answer this one.
        return code == Code::InvertData ? commander.readIfKnown(code).value_or(valuesOf("inverted", false))
                                        : commander.read(code);
    };
}

/// The controller locks to a signal only in video mode.
Findings awaitVideoLock(Commander& commander, const Progress& progress)
{
    const bool locked = commander.poll(1500ms, [&] {
        progress.report(0, 0, Tr::tr("Waiting for the video signal"));
        const auto signal = commander.readIfKnown(Code::VideoSignal);
        return !signal || videoSignalOf(*signal).lock == SignalLock::Locked;
    });
    if (locked)
        return {};
    return {{Severity::Warning,
             "device.no-video-lock",
             Tr::tr("The device has not locked to a video signal, so no patterns will arrive through the "
                    "video port."),
             {"device"}}};
}

bool holdsVideoInput(Commander& commander, const ControllerSettings& settings)
{
    return isInPatternMode(commander) == (settings.displayMode == DisplayMode::Pattern) &&
           std::ranges::all_of(videoSettings(settings),
                               [&](const Setting& setting) { return holds(commander, setting); });
}

/// Any write of the input source leaves pattern mode, so the source comes first and the mode after it.
Findings setUpDisplayMode(Commander& commander, const Program& program, const Progress& progress)
{
    selectVideoInput(commander, program.settings);
    if (program.settings.displayMode == DisplayMode::Video) {
        reviveVideo(commander);
        return {};
    }
    Findings findings;
    if (program.source == PatternSource::VideoPort)
        findings = awaitVideoLock(commander, progress);
    enterDisplayMode(commander, DisplayMode::Pattern);
    return findings;
}

void writeSequence(Commander& commander, const Program& program, const Progress& progress)
{
    for (const Setting& setting : sequenceSettings(program))
        commander.write(setting.code, setting.values);
    writeChanged(commander, ledDelaySettings(program.settings.ledDelays));
    writePatternTable(commander, program, progress);
    writeImageTable(commander, program);
}

/// All but the LEDs' drive, which is still dark. Throws DeviceError for a difference that matters.
Findings readBack(Commander& commander, const Program& program, const Progress& progress)
{
    Program held = readProgramFor(commander, program.settings.displayMode, progress);

    held.settings.leds = program.settings.leds;

    Findings notes;
    for (const Difference& difference : programDifferences(held, program)) {
        const QString text = fill(Tr::tr("%1 reads back as \"%2\" and not as \"%3\"."), difference.what,
                                  difference.onDevice, difference.inProject);
        if (!difference.harmless)
            throw DeviceError(Tr::tr("The device did not keep what was sent.") + u' ' + text);
        notes.push_back({Severity::Note, "device.value-differs", text, {"device"}});
    }
    return notes;
}

} // namespace

void requireSendable(const Program& program)
{
    if (program.settings.displayMode == DisplayMode::Pattern)
        requireSendableTables(program);
    for (const Setting& setting : effectiveSettings(program)) {
        const CommandSpec& command = specOf(setting.code);
        command.writeLayout().requireValid(setting.values, command.label);
    }
}

Findings runProgram(Commander& commander, const Program& program, BoardHistory history,
                    const Progress& progress)
{
    requireSendable(program);
    const bool patterns = program.settings.displayMode == DisplayMode::Pattern;
    awaitStartUp(commander, progress);

    progress.report(0, 0, Tr::tr("Stopping"));
    const bool wasInStandby = isInStandby(commander);
    if (wasInStandby) {
        wakeDark(commander);
    } else {
        stopSequence(commander);
        darkenLeds(commander);
    }
    releaseDisplay(commander);

    progress.report(0, 0, Tr::tr("Configuring"));
    Findings findings;
    if (history == BoardHistory::Unknown || wasInStandby || !holdsVideoInput(commander, program.settings))
        findings = setUpDisplayMode(commander, program, progress);
    if (patterns)
        writeSequence(commander, program, progress);

    // Before the start, so that nothing plays that was not meant, and no traffic disturbs what does.
    progress.report(0, 0, Tr::tr("Reading back"));
    append(findings, readBack(commander, program, progress));
    if (patterns) {
        progress.report(0, 0, Tr::tr("Validating"));
        append(findings, validateSequence(commander, program.triggerMode));
    }
    // The currents were checked for this table and no other.
    writeLedDrive(commander, program.settings.leds);
    if (patterns)
        startSequence(commander, program.repeat);
    return findings;
}

Findings validateSequence(Commander& commander, TriggerMode mode)
{
    constexpr auto limit = 7s;
    commander.write(Code::Validate);
    CommandValues validation;
    const bool finished = commander.poll(limit, [&] {
        validation = commander.read(Code::Validate);
        return !validation.isSet("busy");
    });
    if (!finished) {
        throw LinkError(LinkFailure::TimedOut,
                        fill(Tr::tr("Validation was still busy after %1 s, so the sequence was not started."),
                             limit.count()));
    }
    if (validation.isSet("bad_timing"))
        throw DeviceError(Tr::tr("The device's validation failed: an exposure or a period is out of range."));
    if (validation.isSet("bad_pattern"))
        throw DeviceError(Tr::tr("The device's validation failed: a pattern number is not valid."));

    Findings warnings;
    const auto warnIf = [&](const char* bit, Severity severity, const QString& text) {
        if (validation.isSet(bit))
            warnings.push_back({severity,
                                "device.validation",
                                fill(Tr::tr("The device reports that %1."), text),
                                {"sequence"}});
    };
    warnIf("trigger_overlaps_black", Severity::Warning,
           Tr::tr("a continuous TRIG_OUT_1 collides with a black fill"));
    // A frame that is full of patterns has no time for one, so there it is the usual state.
    warnIf(
        "black_fill_missing", followsVsync(mode) ? Severity::Note : Severity::Warning,
        Tr::tr("an entry without black fill comes before a trigger or a dark time, and stays on the mirrors "
               "meanwhile"));
    warnIf("gap_too_short", Severity::Warning, Tr::tr("a period is too close to its exposure"));
    return warnings;
}

void startSequence(Commander& commander, bool repeats)
{
    interruptionPoint();
    const CommandValues playing = valuesOf("state", RunState::Start);
    commander.write(Code::RunState, playing);
    // A sequence that plays once may be over before it can be asked.
    if (!commander.poll(2s, [&] { return commander.read(Code::RunState) == playing || !repeats; }))
        throw DeviceError(Tr::tr("The device took the start command, but the sequence is not playing."));
    const CommandValues hardware = commander.read(Code::HardwareStatus);
    if (hardware.isSet("sequencer_error") && repeats &&
        !commander.read(Code::MainStatus).isSet("sequencer_running"))
        throw DeviceError(Tr::tr("The sequencer stopped with an error as soon as it was started."));
}

Program readProgramFor(Commander& commander, DisplayMode mode, const Progress& progress)
{
    return mode == DisplayMode::Pattern ? readProgram(commander, progress)
                                        : Program{.settings = controllerSettingsOf(settingReader(commander))};
}

Program readProgram(Commander& commander, const Progress& progress)
{
    Program program = programOfSettings(settingReader(commander));
    program.entries = readPatternTable(commander, program.triggerMode, std::ssize(program.entries), progress);
    if (program.source == PatternSource::Flash)
        program.imageTable = readImageTable(commander, program.triggerMode, std::ssize(program.imageTable));
    else
        program.imageTable.clear();
    applyFixedTiming(program);
    return program;
}

std::optional<Program> readProgramWithTables(Commander& commander, const Program& known)
{
    Program program = programOfSettings(settingReader(commander));
    const bool fromFlash = program.source == PatternSource::Flash;
    if (program.triggerMode != known.triggerMode || program.source != known.source ||
        program.entries.size() != known.entries.size() ||
        (fromFlash && program.imageTable.size() != known.imageTable.size()))
        return std::nullopt;
    program.entries = known.entries;
    program.imageTable = fromFlash ? known.imageTable : std::vector<int>();
    applyFixedTiming(program);
    return program;
}

} // namespace mb::dlpc350
