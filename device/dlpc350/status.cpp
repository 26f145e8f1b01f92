#include "device/dlpc350/status.h"

#include "device/dlpc350/modes.h"
#include "device/dlpc350/verified_write.h"
#include "engine/core/text.h"

namespace mb::dlpc350 {
namespace {

void addHealthLines(DeviceStatus& status, const CommandValues& hardware, const CommandValues& system)
{
    status.lines.insert(
        status.lines.end(),
        {healthLine(Tr::tr("Start-up"), hardware.isSet("initialised"), Tr::tr("Succeeded"),
                    Tr::tr("Failed: check the DMD cable and the power")),
         healthLine(Tr::tr("Memory test"), system.isSet("memory_test_passed"), Tr::tr("Passed"),
                    Tr::tr("Failed")),
         healthLine(Tr::tr("DMD reset controller"), !hardware.isSet("dmd_reset_fault"), Tr::tr("No fault"),
                    Tr::tr("Fault")),
         healthLine(
             Tr::tr("Sequencer"), !hardware.isSet("sequencer_error") && !hardware.isSet("sequencer_aborted"),
             Tr::tr("No error"), hardware.isSet("sequencer_error") ? Tr::tr("Error") : Tr::tr("Aborted")),
         healthLine(
             Tr::tr("Buffer swaps"), !hardware.isSet("forced_swap"), Tr::tr("On time"),
             Tr::tr("Forced: the sequence does not fit the frame, or the vertical back porch is too short"),
             Lamp::Caution)});
}

Activity activityAwake(bool patterns, RunState state, const CommandValues& mainStatus, Activity onceStarted)
{
    if (mainStatus.isSet("parked"))
        return Activity::Parked;
    if (patterns && state != RunState::Start)
        return state == RunState::Pause ? Activity::Paused : Activity::Stopped;
    if (!mainStatus.isSet("sequencer_running"))
        return Activity::Halted;
    return patterns ? onceStarted : Activity::Video;
}

/// The run state reads the same whether or not the sequence moves.
QString stateLineText(const DeviceStatus& status)
{
    switch (status.activity) {
    case Activity::Started:
        return Tr::tr("Playing, or waiting for a trigger");
    case Activity::StartedOnce:
        return Tr::tr("Playing once, or finished");
    case Activity::FollowsTrigger:
        return Tr::tr("Playing, or waiting for TRIG_IN_1");
    case Activity::FollowsVsync:
        return Tr::tr("Playing, or waiting for VSYNC");
    case Activity::Halted:
        return Tr::tr("Halted: the sequencer does not run");
    default:
        return status.summary.left(1).toUpper() + status.summary.mid(1);
    }
}

QString activityText(bool standby, bool patterns, RunState state)
{
    if (standby)
        return Tr::tr("in standby");
    if (!patterns)
        return Tr::tr("in video mode");
    if (state == RunState::Pause)
        return Tr::tr("paused");
    return state == RunState::Start ? Tr::tr("playing") : Tr::tr("stopped");
}

} // namespace

QString readFirmwareTag(Commander& commander)
{
    const auto tag = commander.readIfKnown(Code::FirmwareTag);
    return tag ? specOf(Code::FirmwareTag).meaning(*tag) : QString();
}

DeviceStatus readStatus(Commander& commander, Activity onceStarted)
{
    if (isInBootloader(commander)) {
        return {.summary = Tr::tr("in the bootloader"),
                .lines = {{Tr::tr("State"),
                           Tr::tr("In the bootloader, as after an upload that did not finish. Write a flash "
                                  "image to recover."),
                           Lamp::Caution}},
                .json = {{"bootloader", true}},
                .activity = Activity::Bootloader};
    }
    DeviceStatus status{.json = {{"bootloader", false}}};
    const auto readInto = [&](Code code) {
        const CommandSpec& command = specOf(code);
        CommandValues values = commander.read(code);
        const QJsonObject fields = command.replyLayout().json(values);
        status.json[command.name] =
            fields.size() == 1 && code != Code::SystemStatus ? *fields.begin() : QJsonValue(fields);
        return values;
    };
    const bool standby = isInStandby(commander);
    const bool startingUp = !standby && lacksStartUpSettings(commander);
    const bool patterns = readInto(Code::DisplayMode).isSet("mode");
    const auto state = static_cast<RunState>(readInto(Code::RunState)["state"]);
    const CommandValues mainStatus = readInto(Code::MainStatus);
    const bool parked = mainStatus.isSet("parked");
    status.running = !standby && patterns && state == RunState::Start;
    status.summary = startingUp ? Tr::tr("starting up") : activityText(standby, patterns, state);
    status.activity = startingUp ? Activity::StartingUp
                      : standby  ? Activity::Standby
                                 : activityAwake(patterns, state, mainStatus, onceStarted);
    status.ledsOff = holds(commander, ledEnableSetting({.manual = true}));
    status.lines = {{Tr::tr("State"), stateLineText(status), status.running ? Lamp::Good : Lamp::Plain},
                    {Tr::tr("LEDs"), status.ledsOff ? Tr::tr("Off") : Tr::tr("Enabled")},
                    {Tr::tr("Mirrors"), parked ? Tr::tr("Parked") : Tr::tr("Released"),
                     parked ? Lamp::Plain : Lamp::Good}};
    const CommandValues hardware = readInto(Code::HardwareStatus);
    addHealthLines(status, hardware, readInto(Code::SystemStatus));

    const CommandValues versions = commander.read(Code::Versions);
    const QString tag = readFirmwareTag(commander);
    status.lines.push_back({Tr::tr("Firmware"), specOf(Code::Versions).meaning(versions)});
    status.lines.push_back({Tr::tr("Firmware tag"), tag});
    if (const auto pictures = commander.readIfKnown(Code::PictureCount)) {
        status.lines.push_back({Tr::tr("Pictures in flash"), toText((*pictures)["count"])});
        status.json["picture_count"] = pictures->number("count");
    }
    status.json["standby"] = standby;
    status.json["starting_up"] = startingUp;
    status.json["firmware"] = versionText(versions["application"]);
    status.json["tag"] = tag;
    return status;
}

} // namespace mb::dlpc350
