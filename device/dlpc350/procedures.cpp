#include "device/dlpc350/procedures.h"

#include "device/dlpc350/differences.h"
#include "device/dlpc350/settings.h"
#include "device/dlpc350/tables.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

using namespace std::chrono_literals;

bool isAnswerFailure(const LinkError& error)
{
    return error.failure() == LinkFailure::Refused || error.failure() == LinkFailure::Garbled ||
           error.failure() == LinkFailure::TimedOut;
}

bool bootloaderAnswers(Commander& commander)
{
    const auto answer = commander.readIfKnown(Code::FlashQuery, valuesOf("subject", FlashQuery::Maker));
    return answer && (answer->isSet("bootloader") || answer->isSet("result"));
}

bool isInPatternMode(Commander& commander)
{
    return commander.read(Code::DisplayMode).isSet("mode");
}

void writeChanged(Commander& commander, const Settings& settings)
{
    for (const Setting& setting : settings) {
        if (commander.read(setting.code) != setting.values)
            commander.write(setting.code, setting.values);
    }
}

void writeVerified(Commander& commander, const Setting& setting)
{
    commander.write(setting.code, setting.values);
    if (commander.read(setting.code) != setting.values) {
        throw DeviceError(fill(Tr::tr("The device did not keep the value of %1, so nothing more was sent."),
                               specOf(setting.code).name));
    }
}

/// The controller locks to a signal only in video mode.
Findings awaitVideoLock(Commander& commander, const ControllerSettings& settings)
{
    if (isInPatternMode(commander))
        return {};
    writeChanged(commander, videoSettings(settings));
    const bool locked = commander.poll(1500ms, [&] {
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

void requireSameProgram(const Program& onDevice, const Program& wanted)
{
    const std::vector<Difference> found = programDifferences(onDevice, wanted);
    if (!found.empty()) {
        throw DeviceError(
            fill(Tr::tr("The device did not keep what was sent. %1 reads back as \"%2\" and not as \"%3\"."),
                 found.front().what, found.front().onDevice, found.front().inProject));
    }
}

} // namespace

bool isInBootloader(Commander& commander)
{
    try {
        commander.read(Code::Versions);
        return false;
    } catch (const LinkError& error) {
        if (!isAnswerFailure(error))
            throw;
        try {
            if (bootloaderAnswers(commander))
                return true;
        } catch (const LinkError&) {
            // The first failure is the one to report.
        }
        throw;
    }
}

bool awaitRestart(Commander& commander, bool inBootloader)
{
    commander.channel().reconnect();
    return commander.poll(3s, [&] {
        try {
            return inBootloader ? bootloaderAnswers(commander) : !isInBootloader(commander);
        } catch (const LinkError& error) {
            if (error.failure() == LinkFailure::Unplugged)
                throw;
            return false;
        }
    });
}

void stopSequence(Commander& commander)
{
    if (isInPatternMode(commander) && commander.read(Code::RunState).isSet("state"))
        commander.settle(Code::RunState, valuesOf("state", RunState::Stop));
}

void enterDisplayMode(Commander& commander, DisplayMode mode)
{
    stopSequence(commander);
    if (isInPatternMode(commander) == (mode == DisplayMode::Pattern))
        return;
    // Entering pattern mode from the test pattern generator is reported to lose USB on the way back.
    CommandValues input = commander.read(Code::InputSource);
    if (mode == DisplayMode::Pattern &&
        static_cast<InputSource>(input["source"]) == InputSource::TestPattern) {
        input.fields["source"] = static_cast<std::uint32_t>(InputSource::ParallelPort);
        commander.write(Code::InputSource, input);
    }
    commander.settle(Code::DisplayMode, valuesOf("mode", mode));
    stopSequence(commander);
}

void setStandby(Commander& commander, bool standby)
{
    if (commander.read(Code::Power).isSet("standby") == standby)
        return;
    if (standby)
        enterDisplayMode(commander, DisplayMode::Video);
    commander.settle(Code::Power, valuesOf("standby", standby));
}

void wakeUp(Commander& commander)
{
    setStandby(commander, false);
    if (commander.read(Code::MainStatus).isSet("parked") && commander.channel().carries(specOf(Code::Park)))
        commander.write(Code::Park, valuesOf("parked", false));
}

Findings validateSequence(Commander& commander)
{
    constexpr auto limit = 7s;
    commander.write(Code::Validate);
    CommandValues result;
    const bool finished = commander.poll(limit, [&] {
        result = commander.read(Code::Validate);
        return !result.isSet("busy");
    });
    if (!finished) {
        throw LinkError(LinkFailure::TimedOut,
                        fill(Tr::tr("Validation was still busy after %1 s, so the sequence was not started."),
                             limit.count()));
    }
    if (result.isSet("bad_timing"))
        throw DeviceError(Tr::tr("The device's validation failed: an exposure or a period is out of range."));
    if (result.isSet("bad_pattern"))
        throw DeviceError(Tr::tr("The device's validation failed: a pattern number is not valid."));

    Findings warnings;
    for (const auto& [bit, text] :
         {std::pair{"trigger_overlaps_black", Tr::tr("a continuous TRIG_OUT_1 collides with a black fill")},
          {"black_fill_missing", Tr::tr("no black fill comes before an externally triggered entry")},
          {"gap_too_short", Tr::tr("a period is too close to its exposure")}}) {
        if (result.isSet(bit)) {
            warnings.push_back({Severity::Warning,
                                "device.validation",
                                fill(Tr::tr("The device warns that %1."), text),
                                {"sequence"}});
        }
    }
    return warnings;
}

void startSequence(Commander& commander, bool repeats)
{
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

Program readProgram(Commander& commander, const Progress& progress)
{
    Program program = programOfSettings([&](Code code) {
        // No known host reads this one, so a controller may well refuse.
        return code == Code::InvertData ? commander.readIfKnown(code).value_or(valuesOf("inverted", false))
                                        : commander.read(code);
    });
    program.entries = readPatternTable(commander, program.triggerMode, std::ssize(program.entries), progress);
    if (program.source == PatternSource::Flash)
        program.imageTable = readImageTable(commander, program.triggerMode, std::ssize(program.imageTable));
    else
        program.imageTable.clear();
    applyFixedTiming(program);
    return program;
}

void writeLeds(Commander& commander, const LedSettings& leds)
{
    const Settings drive = ledDriveSettings(leds);
    // The old currents may be too much for the new polarity or enables, and the other way round.
    if (commander.read(Code::LedPolarity) != drive.front().values ||
        commander.read(Code::LedEnable) != drive.back().values)
        writeVerified(commander, ledDriveSettings({.manual = true}).back());
    for (const Setting& setting : drive)
        writeVerified(commander, setting);
    writeChanged(commander, ledDelaySettings(leds));
}

void requireSendable(const Program& program)
{
    if (program.settings.displayMode == DisplayMode::Pattern)
        requireSendableTables(program);
    for (const Setting& setting : effectiveSettings(program)) {
        const CommandSpec& command = specOf(setting.code);
        if (const QString cause = command.write.value_or(PayloadLayout()).complaint(setting.values);
            !cause.isEmpty())
            throw InputError(command.label, cause);
    }
}

Findings runProgram(Commander& commander, const Program& program, const Progress& progress)
{
    requireSendable(program);
    const bool patterns = program.settings.displayMode == DisplayMode::Pattern;
    progress.report(0, 0, Tr::tr("Stopping"));
    stopSequence(commander);
    wakeUp(commander);
    Findings findings;
    if (patterns && program.source == PatternSource::VideoPort)
        findings = awaitVideoLock(commander, program.settings);
    enterDisplayMode(commander, program.settings.displayMode);

    progress.report(0, 0, Tr::tr("Configuring"));
    // A change of source is reported to switch the LEDs back on, so they come after it.
    writeChanged(commander, videoSettings(program.settings));
    writeLeds(commander, program.settings.leds);
    if (patterns) {
        for (const Setting& setting : sequenceSettings(program))
            commander.write(setting.code, setting.values);
        writePatternTable(commander, program, progress);
        writeImageTable(commander, program);
    }

    // Before the start, so that nothing plays that was not meant, and no traffic disturbs what does.
    progress.report(0, 0, Tr::tr("Reading back"));
    requireSameProgram(readProgram(commander, progress), program);
    if (patterns) {
        progress.report(0, 0, Tr::tr("Validating"));
        append(findings, validateSequence(commander));
        startSequence(commander, program.repeat);
    }
    return findings;
}

} // namespace mb::dlpc350
