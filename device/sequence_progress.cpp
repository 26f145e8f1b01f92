#include "device/sequence_progress.h"

#include "engine/core/text.h"
#include <QImage>
#include <algorithm>
#include <array>

namespace mb {
namespace {

/// The entry's levels in the colour of its LEDs; null if its picture is not known.
Picture pictureOfEntry(const Playback& playback, int entry)
{
    const Step& step = playback.steps[entry];
    const Picture source = playback.picture(step.picture);
    if (step.isUndefined || (step.planes && source.size() != playback.mirrors))
        return {};
    const LedSet leds = playback.litLeds(step);
    const QRgb colour = qRgb(leds.red ? 255 : 0, leds.green ? 255 : 0, leds.blue ? 255 : 0);
    const QByteArray key = fill("entry:%1:%2:%3:%4:", step.planes ? step.planes->first : -1, step.bitDepth(),
                                int{step.inverted}, ledMask(leds))
                               .toLatin1() +
                           source.key();
    const Playback alone{.mirrors = playback.mirrors, .pictures = playback.pictures, .steps = {step}};
    return {key, playback.mirrors, [alone, colour] {
                const QImage levels = alone.levelsOf(0);
                QImage image(levels.size(), QImage::Format_RGB32);
                for (int row = 0; row < levels.height(); ++row) {
                    const uchar* line = levels.constScanLine(row);
                    std::transform(line, line + levels.width(), reinterpret_cast<QRgb*>(image.scanLine(row)),
                                   [colour](uchar level) { return qRgb(level, level, level) & colour; });
                }
                return image;
            }};
}

QString titleOfHeldSequence(const SequencerView& view)
{
    switch (view.activity) {
    case Activity::WaitingForTrigger:
        return Tr::tr("Waiting for TRIG_IN_1");
    case Activity::WaitingForVsync:
        return Tr::tr("Waiting for VSYNC");
    case Activity::Halted:
        return Tr::tr("Halted by TRIG_IN_2");
    case Activity::Finished:
        return Tr::tr("The sequence has ended");
    default:
        break;
    }
    const std::optional<int> entry = view.entry ? view.entry : view.lastEntry;
    return entry ? fill(Tr::tr("Entry %1"), *entry + 1) : Tr::tr("Waiting for TRIG_IN_1");
}

} // namespace

Activity activityOnceStarted(const Playback& playback)
{
    if (playback.listensToIn1())
        return Activity::FollowsTrigger;
    if (playback.isStreamed)
        return Activity::FollowsVsync;
    return playback.repeats ? Activity::Playing : Activity::StartedOnce;
}

Playback playbackAt(Playback playback, const SequencerView& view)
{
    if (view.activity == Activity::Playing || view.activity == Activity::Paused)
        return playback;
    const std::optional<int> entry = view.entry ? view.entry : view.lastEntry;
    // The sequence may have been replaced between the two looks at the emulator.
    if (entry.value_or(0) >= std::ssize(playback.steps))
        return playback;

    Still still{.title = titleOfHeldSequence(view)};
    if (entry)
        still.picture = pictureOfEntry(playback, *entry);
    if (view.entry && view.activity == Activity::PlayingOnTrigger)
        still.remark = Tr::tr("As the triggers step it, looked at twice a second");
    else if (view.activity == Activity::Finished)
        still.remark = Tr::tr("This was its last exposure. It plays once; Run or Start plays it again.");
    else if (!entry)
        still.remark = fill(Tr::tr("Entry %1 is next."), view.nextEntry + 1);
    else
        still.remark = fill(Tr::tr("This was the last exposure, entry %1. Entry %2 is next."), *entry + 1,
                            view.nextEntry + 1);
    playback.still = still;
    return playback;
}

Playback playbackOnHardware(Playback playback)
{
    if (playback.listensToIn1()) {
        playback.still =
            Still{.title = Tr::tr("Follows TRIG_IN_1"),
                  .remark = Tr::tr(
                      "The controller does not tell whether a trigger has come, or which entry it shows.")};
    }
    return playback;
}

bool isStarted(Activity activity)
{
    constexpr std::array started{Activity::Playing, Activity::Started, Activity::StartedOnce,
                                 Activity::FollowsTrigger, Activity::FollowsVsync};
    return std::ranges::count(started, activity) > 0;
}

} // namespace mb
