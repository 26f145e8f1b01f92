#include "engine/playback/playback.h"

#include <algorithm>

namespace mb {

Nanoseconds startOfBit(const Showing& showing, int bit, int bitDepth)
{
    const int highest = highestValue(bitDepth);
    return showing.start +
           (showing.exposureEnd - showing.start) * (highest - highestValue(bit + 1)) / highest;
}

int Timeline::showingAt(Nanoseconds time) const
{
    return static_cast<int>(std::ranges::upper_bound(showings, time, {}, &Showing::start) -
                            showings.begin()) -
           1;
}

bool Playback::listensToIn1() const
{
    return pins.alternatesPairs || (!isStreamed && std::ranges::any_of(steps, isExternal, &Step::trigger));
}

bool Playback::givesLight(const Step& step) const
{
    return litLeds(step) != LedSet() && (step.planes || step.inverted);
}

Picture Playback::picture(int index) const
{
    return index >= 0 && index < std::ssize(pictures) ? pictures[index] : Picture();
}

QImage Playback::levelsOf(int step) const
{
    const Step& shown = steps.at(step);
    QImage levels;
    if (shown.planes) {
        if (const Picture packed = picture(shown.picture); packed.size() == mirrors)
            levels = unpackLevels(packed.image(), shown.planes->first, shown.planes->bitDepth);
    } else if (!shown.isUndefined) {
        levels = QImage(mirrors, QImage::Format_Grayscale8);
        levels.fill(0);
    }
    if (shown.inverted)
        levels.invertPixels();
    return levels;
}

Nanoseconds Playback::playingTime() const
{
    const auto stepCount = static_cast<int>(steps.size());
    if (repeats || patternCount <= 0 || stepCount == 0)
        return timeline.duration;
    const int last = patternCount - 1;
    return last / stepCount * timeline.duration + timeline.showings[last % stepCount].periodEnd;
}

int Playback::timesShown(int step) const
{
    if (repeats || patternCount <= 0)
        return 1;
    const auto stepCount = static_cast<int>(steps.size());
    return patternCount / stepCount + (step < patternCount % stepCount ? 1 : 0);
}

} // namespace mb
