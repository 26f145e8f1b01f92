#pragma once

#include "engine/pattern/bit_planes.h"
#include "engine/pattern/picture.h"
#include "engine/playback/video_frame.h"
#include "engine/project/sequence.h"
#include "engine/project/settings.h"

namespace mb {

/// One thing that the mirrors show: an entry of a sequence, or a bit plane of a video frame.
struct Step {
    int picture = -1;                 ///< index into Playback::pictures; -1 if none is named
    std::optional<PlaneRange> planes; ///< nothing for a solid fill
    bool isUndefined = false;         ///< it names planes that no picture has
    bool inverted = false;            ///< a 0 in the planes turns the mirror on
    LedSet leds;                      ///< those that it asks for; see Playback::litLeds
    Timing timing;
    Trigger trigger = Trigger::Internal; ///< for streamed pictures, an external one is VSYNC
    bool blackFill = false;              ///< the mirrors are cleared when the exposure ends
    bool swapsBuffer = false;
    bool sharesExposure = false; ///< with the step before, as TRIG_OUT_1 tells it

    [[nodiscard]] int bitDepth() const { return planes ? planes->bitDepth : 1; }
    bool operator==(const Step&) const = default;
};

/// One showing of a step.
struct Showing {
    int entry = 0;
    int picture = -1; ///< index into Playback::pictures
    Nanoseconds start{0};
    Nanoseconds exposureEnd{0};
    Nanoseconds periodEnd{0};
    bool marksStart = false;  ///< TRIG_OUT_2 pulses with it
    bool swapsBuffer = false; ///< the next picture begins to load
    bool operator==(const Showing&) const = default;
};

/// When a bit's plane comes up; for bit -1, when the last one ends. The controller's own order is not
/// published: we show the highest bit first, each for its binary share of the exposure.
Nanoseconds startOfBit(const Showing& showing, int bit, int bitDepth);

/// One pass through the steps as the preview plays it: external triggers come as soon as they may, and
/// VSYNC every `framePeriod`.
struct Timeline {
    std::vector<Showing> showings; ///< one for each step, in order
    Nanoseconds duration{0};       ///< until the next pass begins

    /// The showing that began last at or before `time`; -1 if there is none.
    [[nodiscard]] int showingAt(Nanoseconds time) const;
    bool operator==(const Timeline&) const = default;
};

/// How far the edges of an output lie from those of the exposure.
struct EdgeShifts {
    Nanoseconds rising{0};
    Nanoseconds falling{0};
    bool operator==(const EdgeShifts&) const = default;
};

/// A picture that begins to load while a step is shown.
struct BufferLoad {
    int step = 0;
    int picture = 0;
    Nanoseconds time{0};
    bool operator==(const BufferLoad&) const = default;
};

/// How the pins around the controller go with what the mirrors do.
struct Signals {
    /// TRIG_IN_1 chooses between two steps, and TRIG_IN_2 goes to the next two. Otherwise the steps play in
    /// order, TRIG_IN_1 starts those that wait for it, and TRIG_IN_2 halts them.
    bool alternatesPairs = false;
    Nanoseconds in1Delay{0};
    bool in2FallingEdge = false;
    EdgeShifts out1;
    bool out1ActiveLow = false;
    Nanoseconds out2Rising{0};
    bool out2ActiveLow = false;
    PerLed<EdgeShifts> ledEnables;
    std::vector<BufferLoad> loads; ///< in the order of their steps
    bool operator==(const Signals&) const = default;
};

/// A picture of the controller's own, to be looked at as it is.
struct Still {
    Picture picture; ///< null if it is not known
    QString title;
    QString remark; ///< what to know about the picture, or why there is none
    bool operator==(const Still&) const = default;
};

/// What any controller does: which mirrors are on, from when to when, in which light, with which signals.
/// Making one touches no pixel, as its pictures are worked out on demand.
struct Playback {
    DisplayMode mode = DisplayMode::Pattern;
    QSize mirrors;
    bool flippedLeftRight = false;
    bool flippedTopBottom = false;

    std::vector<Picture> pictures; ///< unknown ones are null or missing
    bool isStreamed = false;       ///< the pictures are frames that arrive through the video port
    Nanoseconds framePeriod{0};    ///< from one VSYNC to the next

    std::vector<Step> steps;
    bool repeats = true;
    /// Steps to show when playing once; when repeating, steps from one TRIG_OUT_2 pulse to the next.
    int patternCount = 0;
    Timeline timeline; ///< follows from the above; see buildTimeline
    Signals pins;

    PerLed<int> ledLevels;
    std::optional<LedSet> manualLeds;  ///< lit all the time, whatever the steps ask for
    PerLed<double> ledShares{1, 1, 1}; ///< of each LED's light, as far as dimming leaves it
    /// Each LED's light, at most 1, on a scale on which equal light is white.
    PerLed<double> ledStrengths{1, 1, 1};

    std::optional<VideoFrame> video; ///< in video mode, if the frame is known; the steps are its planes
    std::optional<Still> still;

    [[nodiscard]] LedSet litLeds(const Step& step) const { return manualLeds.value_or(step.leds); }
    [[nodiscard]] bool waitsForVsync(const Step& step) const
    {
        return isStreamed && isExternal(step.trigger);
    }
    /// Whether TRIG_IN_1 has any effect.
    [[nodiscard]] bool listensToIn1() const;
    /// False for a solid black step, and for one with no LED lit.
    [[nodiscard]] bool givesLight(const Step& step) const;
    /// A null picture where the index is not known.
    [[nodiscard]] Picture picture(int index) const;
    /// Those of `pictures` that the controller must hold.
    [[nodiscard]] std::vector<Picture> storedPictures() const
    {
        return isStreamed ? std::vector<Picture>() : pictures;
    }
    /// How long each mirror is on during the step, as Grayscale8 with 255 for all of the exposure, before any
    /// flip. Null if the picture is unknown or not of the array's size, or the step is undefined.
    [[nodiscard]] QImage levelsOf(int step) const;
    /// One pass, or all that is shown of steps that play once.
    [[nodiscard]] Nanoseconds playingTime() const;
    /// How often the step is shown in playingTime().
    [[nodiscard]] int timesShown(int step) const;

    bool operator==(const Playback&) const = default;
};

} // namespace mb
