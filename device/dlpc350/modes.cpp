#include "device/dlpc350/modes.h"

#include "device/dlpc350/verified_write.h"
#include "device/transport/interruption.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

using namespace std::chrono_literals;

bool isAnswerFailure(const LinkError& error)
{
    return error.failure() == LinkFailure::Refused || error.failure() == LinkFailure::Garbled ||
           error.failure() == LinkFailure::TimedOut;
}

std::optional<CommandValues> bootloaderAnswer(Commander& commander)
{
    const auto answer = commander.readIfKnown(Code::FlashQuery, valuesOf("subject", FlashQuery::Maker));
    return answer && answer->isSet("bootloader") ? answer : std::nullopt;
}

InputSource presentSource(Commander& commander)
{
    return static_cast<InputSource>(commander.read(Code::InputSource)["source"]);
}

void selectParallelPort(Commander& commander)
{
    const int portWidthCode = commander.read(Code::InputSource).number("port_width");
    commander.write(Code::InputSource, inputSourceValues(InputSource::ParallelPort, portWidthCode));
}

bool hasRestarted(Commander& commander, bool inBootloader)
{
    try {
        return inBootloader ? bootloaderAnswer(commander).has_value() : !isInBootloader(commander);
    } catch (const LinkError& error) {
        // On I2C, a controller that is restarting looks the same as one that has gone.
        if (error.failure() == LinkFailure::Unplugged && !commander.channel().isI2c())
            throw;
        return false;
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
            if (bootloaderAnswer(commander))
                return true;
        } catch (const LinkError&) {
            // The first failure is the one to report.
        }
        throw;
    }
}

bool awaitRestart(Commander& commander, bool inBootloader)
{
    // Nothing else can be sent until it is back.
    const Interruption::Shield shield;
    commander.channel().reconnect();
    return commander.poll(10s, [&] { return hasRestarted(commander, inBootloader); });
}

bool bearsEmulatorMark(Commander& commander)
{
    if (const auto versions = commander.readIfKnown(Code::Versions))
        return (*versions)["sequence_config"] == emulatorVersionMark;
    const auto answer = bootloaderAnswer(commander);
    return answer && (*answer)["chip"] == emulatorChipMark;
}

bool isInStandby(Commander& commander)
{
    return commander.read(Code::Power).isSet("standby");
}

bool isInPatternMode(Commander& commander)
{
    return commander.read(Code::DisplayMode) == valuesOf("mode", DisplayMode::Pattern);
}

bool lacksStartUpSettings(Commander& commander)
{
    // The timing alone would not do: with variable exposure it can stay zero for good.
    return !commander.read(Code::Exposure).isSet("period_us") &&
           !commander.read(Code::TriggerMode).isSet("mode") &&
           commander.read(Code::InputSource) == inputSourceValues(InputSource::ParallelPort, 0);
}

void awaitStartUp(Commander& commander, const Progress& progress)
{
    if (!lacksStartUpSettings(commander) || isInStandby(commander))
        return;
    // TI's image takes 4.5 s. One that takes longer is cut short by the input source that a run writes.
    commander.poll(10s, [&] {
        progress.report(0, 0, Tr::tr("Waiting for the device to start up"));
        return !lacksStartUpSettings(commander);
    });
}

void cancelStartUp(Commander& commander)
{
    // Any source does it but the flash, from which the start-up picture comes.
    selectParallelPort(commander);
}

void abandonStartUp(Commander& commander)
{
    // With the width that it has now, the source would read as if it had never been written.
    constexpr int portWidthOf24Bits = 1;
    commander.write(Code::InputSource, inputSourceValues(InputSource::ParallelPort, portWidthOf24Bits));
}

void stopSequence(Commander& commander)
{
    if (!isInPatternMode(commander))
        return;
    const auto state = static_cast<RunState>(commander.read(Code::RunState)["state"]);
    if (state == RunState::Stop || isInStandby(commander))
        return;
    const CommandValues stopped = valuesOf("state", RunState::Stop);
    const bool runs = state == RunState::Start && commander.read(Code::MainStatus).isSet("sequencer_running");
    commander.write(Code::RunState, stopped);
    if (commander.poll(runs ? 1s : 0s, [&] { return commander.read(Code::RunState) == stopped; }))
        return;
    // A stop takes effect when a pattern ends. None ends while the sequence is paused, or halted by a write
    // of a trigger output. A validation stops it regardless.
    commander.write(Code::Validate);
    commander.settle(Code::RunState, stopped);
}

void enterDisplayMode(Commander& commander, DisplayMode mode)
{
    stopSequence(commander);
    const CommandValues wanted = valuesOf("mode", mode);
    if (commander.read(Code::DisplayMode) == wanted)
        return;
    commander.settle(Code::DisplayMode, wanted);
    stopSequence(commander);
}

void leaveTestPattern(Commander& commander)
{
    if (!isInPatternMode(commander) && presentSource(commander) == InputSource::TestPattern)
        selectParallelPort(commander);
}

void selectVideoInput(Commander& commander, const ControllerSettings& settings)
{
    enterDisplayMode(commander, DisplayMode::Video);
    const bool fromFlash = settings.inputSource == InputSource::FlashPicture;
    // The channel order is refused while the flash is the source.
    if (fromFlash || presentSource(commander) == InputSource::FlashPicture)
        cancelStartUp(commander);
    for (const Setting& setting : videoSettings(settings)) {
        // A read does not tell the channel order's port. Writing the source ends a start-up that another
        // program has set off by waking the board.
        const bool always = setting.code == Code::ChannelOrder || setting.code == Code::InputSource;
        if (always || !holds(commander, setting))
            writeSetting(commander, setting);
    }
    if (fromFlash && commander.read(Code::PictureCount).isSet("count"))
        commander.settle(Code::LoadPicture, valuesOf("index", 0));
}

void reviveVideo(Commander& commander)
{
    if (commander.read(Code::MainStatus).isSet("frozen"))
        commander.write(Code::Freeze, valuesOf("frozen", false));
    if (commander.read(Code::MainStatus).isSet("sequencer_running"))
        return;
    const CommandValues input = commander.read(Code::InputSource);
    leaveTestPattern(commander);
    enterDisplayMode(commander, DisplayMode::Pattern);
    enterDisplayMode(commander, DisplayMode::Video);
    commander.write(Code::InputSource,
                    inputSourceValues(static_cast<InputSource>(input["source"]), input.number("port_width")));
}

void releaseDisplay(Commander& commander)
{
    if (commander.read(Code::MainStatus).isSet("parked"))
        commander.write(Code::Park, valuesOf("parked", false));
    if (const auto lock = commander.readIfKnown(Code::BufferLock); lock && lock->isSet("locked"))
        commander.write(Code::BufferLock, valuesOf("locked", false));
}

} // namespace mb::dlpc350
