#include "widgets/device/indication.h"

#include "device/procedures.h"
#include "engine/core/text.h"
#include "widgets/common/theme.h"
#include "widgets/device/device_session.h"

namespace mb {
namespace {

const std::map<Activity, Indication>& activityIndications()
{
    using enum Verdict;
    static const std::map<Activity, Indication> indications{
        {Activity::Unknown,
         {Tr::tr("State not known"), Neutral, {}, Tr::tr("No command is known that would tell.")}},
        {Activity::Bootloader,
         {Tr::tr("In the bootloader"), Caution, {}, Tr::tr("Its application does not run.")}},
        {Activity::StartingUp,
         {Tr::tr("Starting up"), Neutral, "more", Tr::tr("Its start-up settings are still to come.")}},
        {Activity::Standby,
         {Tr::tr("Standby"), Neutral, "standby", Tr::tr("The mirrors are parked. Run wakes the device.")}},
        {Activity::ShutDown,
         {Tr::tr("Shut down"), Bad, {}, Tr::tr("An emergency shutdown, which lasts until a power cycle.")}},
        {Activity::Parked,
         {Tr::tr("Mirrors parked"), Neutral, "standby", Tr::tr("The mirrors lie flat. Run releases them.")}},
        {Activity::Video,
         {Tr::tr("Showing video"), Good, "play",
          Tr::tr("It shows its video input, a test pattern or a stored picture.")}},
        {Activity::Stopped, {Tr::tr("Stopped"), Neutral, "stop", Tr::tr("Nothing is playing.")}},
        {Activity::Paused,
         {Tr::tr("Paused"), Neutral, "pause", Tr::tr("The sequence is held at one entry.")}},
        {Activity::Halted,
         {Tr::tr("Halted"), Caution, "pause", Tr::tr("It was started, but its sequencer does not run.")}},
        {Activity::Playing, {Tr::tr("Playing"), Good, "play", Tr::tr("The sequence runs by itself.")}},
        {Activity::Started,
         {Tr::tr("Started"), Good, "play",
          Tr::tr("It has a sequence that has not been read, and may be waiting for a trigger.")}},
        {Activity::StartedOnce,
         {Tr::tr("Started, plays once"), Good, "play",
          Tr::tr("The controller does not tell whether the sequence has ended.")}},
        {Activity::FollowsTrigger,
         {Tr::tr("Follows TRIG_IN_1"), Good, "trigger",
          Tr::tr("The sequence is started. The controller does not tell whether a trigger has come.")}},
        {Activity::FollowsVsync,
         {Tr::tr("Follows VSYNC"), Good, "trigger",
          Tr::tr("The sequence is started. In pattern mode the controller does not tell whether frames "
                 "arrive.")}},
        {Activity::PlayingOnTrigger,
         {Tr::tr("Playing on TRIG_IN_1"), Good, "play", Tr::tr("Triggers are stepping the sequence.")}},
        {Activity::WaitingForTrigger,
         {Tr::tr("Waiting for TRIG_IN_1"), Caution, "trigger",
          Tr::tr("The next entry needs a trigger. The Device page's Emulator tab has a pulse and a clock.")}},
        {Activity::WaitingForVsync,
         {Tr::tr("Waiting for VSYNC"), Caution, "trigger", Tr::tr("No frames arrive at the video port.")}},
        {Activity::Finished,
         {Tr::tr("Finished"), Neutral, "stop", Tr::tr("The sequence has played its once.")}}};
    return indications;
}

/// What the strip says in place of the activity.
enum class Circumstance {
    Connecting,
    NotConnected,
    Busy,
    DrivenByClient,
    LedsOffPending,
    LedsOff,
    StandbyLedsOff,
    LedsMayBeOn
};

const std::map<Circumstance, Indication>& circumstanceIndications()
{
    using enum Verdict;
    static const std::map<Circumstance, Indication> indications{
        {Circumstance::Connecting, {Tr::tr("Connecting…"), Neutral, "more"}},
        {Circumstance::NotConnected, {Tr::tr("Not connected"), Bad}},
        {Circumstance::Busy, {Tr::tr("Busy"), Neutral, "more"}},
        {Circumstance::DrivenByClient, {Tr::tr("Driven from outside"), Neutral, "device"}},
        {Circumstance::LedsOffPending, {Tr::tr("Busy, then LEDs off"), Caution}},
        {Circumstance::LedsOff, {Tr::tr("LEDs off"), Neutral, "leds-off"}},
        {Circumstance::StandbyLedsOff, {Tr::tr("Standby, LEDs off"), Neutral, "leds-off"}},
        {Circumstance::LedsMayBeOn, {Tr::tr("LEDs may be on!"), Bad}}};
    return indications;
}

const std::map<std::optional<Match>, Indication>& matchIndications()
{
    using enum Verdict;
    static const std::map<std::optional<Match>, Indication> indications{
        {std::nullopt, {Tr::tr("Contents not known"), Neutral}},
        {Match::UpToDate, {Tr::tr("Up to date"), Good}},
        {Match::WhereReadable, {Tr::tr("No known difference"), Neutral}},
        {Match::OlderSettings, {Tr::tr("Older settings"), Caution}},
        {Match::NeedsUpload, {Tr::tr("Needs an upload"), Caution, "flash"}}};
    return indications;
}

} // namespace

QIcon Indication::icon() const
{
    return iconName.isEmpty() ? verdictIcon(verdict)
                              : themedIcon(iconName, [tone = verdict] { return verdictColor(tone); });
}

Indication stateIndication(const DeviceSession& session)
{
    const auto explained = [](Circumstance circumstance, const QString& help) {
        Indication indication = circumstanceIndications().at(circumstance);
        indication.help = help;
        return indication;
    };
    if (!session.ledsOffFailure().isEmpty())
        return explained(Circumstance::LedsMayBeOn, ledsMayBeOn(session.ledsOffFailure()));
    if (!session.status())
        return explained(session.problem().isEmpty() ? Circumstance::Connecting : Circumstance::NotConnected,
                         session.problem());
    if (session.isDrivenByClient())
        return explained(
            Circumstance::DrivenByClient,
            Tr::tr("Another program is sending commands to the emulator. The preview shows what they do."));

    const DeviceStatus& status = *session.status();
    const Activity activity = session.activity();
    Indication indication = activityIndications().at(activity);
    if (status.ledsOff && activity != Activity::ShutDown) {
        indication = explained(
            activity == Activity::Standby ? Circumstance::StandbyLedsOff : Circumstance::LedsOff,
            fill(Tr::tr(
                     "The LEDs are switched off. Run lights them as the project says.\nApart from that: %1"),
                 indication.text));
    }
    for (const StatusLine& line : status.lines) {
        if (line.lamp == Lamp::Bad || line.lamp == Lamp::Caution)
            indication.help += fill("\n%1: %2", line.label, line.text);
    }
    if (const Lamp worst = status.worstLamp(); worst == Lamp::Bad || worst == Lamp::Caution) {
        indication.verdict = worst == Lamp::Bad ? Verdict::Bad : Verdict::Caution;
        indication.iconName.clear();
    }
    if (session.uri().bus != Bus::Emulator)
        indication.help += u'\n' + fill(Tr::tr("As read at %1."), session.statusTime().toString());
    return indication;
}

Indication busyIndication(const DeviceSession& session)
{
    Indication indication = circumstanceIndications().at(
        session.isLedsOffPending() ? Circumstance::LedsOffPending : Circumstance::Busy);
    indication.help = session.work();
    return indication;
}

QStringList stateTexts()
{
    QStringList texts;
    for (const auto& [activity, indication] : activityIndications())
        texts << indication.text;
    for (const auto& [circumstance, indication] : circumstanceIndications())
        texts << indication.text;
    return texts;
}

Indication matchIndication(const DeviceMatch& match)
{
    const std::optional<Comparison>& comparison = match.comparison();
    Indication indication =
        matchIndications().at(comparison ? std::optional(comparison->match()) : std::nullopt);
    indication.help = (comparison ? comparison->summary() : match.whyUnknown()) + u'\n' +
                      Tr::tr("Click to read the device again and list the differences.");
    return indication;
}

Indication comparingIndication()
{
    return {Tr::tr("Comparing…"), Verdict::Neutral, "more",
            Tr::tr("The device or the project is still being read.")};
}

QStringList matchTexts()
{
    QStringList texts{comparingIndication().text};
    for (const auto& [match, indication] : matchIndications())
        texts << indication.text;
    return texts;
}

} // namespace mb
