#include "engine/camera/pacing.h"

#include "engine/camera/camera_frames.h"
#include "engine/project/sequence_edits.h"
#include <algorithm>

namespace mb {
namespace {

/// The rows that one camera frame is meant to record.
using Burst = std::vector<SequenceEntry>;

bool showsGreys(const SequenceEntry& entry)
{
    return entry.bitDepth > 1 && !std::holds_alternative<SolidFill>(entry.pattern);
}

Microseconds exposureOf(const Burst& burst)
{
    Microseconds sum{0};
    for (const SequenceEntry& entry : burst)
        sum += entry.timing.exposure;
    return sum;
}

/// 2 where both edges of a clock start entries, and so may come half a period apart.
int edgesUsedInPeriod(const Sequence& sequence, const Signals& pins)
{
    const auto uses = [&](Trigger edge) {
        return std::ranges::count(sequence.entries, edge, &SequenceEntry::trigger) > 0;
    };
    return pins.alternatesPairs || (uses(Trigger::ExternalRising) && uses(Trigger::ExternalFalling)) ? 2 : 1;
}

class CameraPacer {
public:
    CameraPacer(Project& project, const Signals& pins)
        : m_project(project), m_sequence(project.sequence), m_camera(*project.rig.camera), m_pins(pins),
          m_limits(sequenceLimits(project.chipset())),
          m_isStreamed(m_sequence.source == PatternSource::VideoPort),
          m_sweep(m_camera.shutter == Shutter::Rolling ? m_camera.readout : Microseconds(0))
    {
    }

    void run(const Sequencing& sequencing)
    {
        if (m_project.rig.cameraLeads() && m_isStreamed)
            return;
        if (m_project.rig.cameraLeads() && !listensToIn1())
            waitForIn1(m_sequence);
        std::vector<SequenceEntry>& entries = m_sequence.entries;
        // Under a camera that leads, the rows before the first wait end the last frame of the pass before.
        const auto wrappedRows =
            m_project.rig.cameraLeads() && !m_pins.alternatesPairs
                ? std::ranges::find_if(entries, isExternal, &SequenceEntry::trigger) - entries.begin()
                : 0;
        std::ranges::rotate(entries, entries.begin() + wrappedRows);
        splitIntoBursts();
        evenOutTheLight();

        Microseconds slowest{0};
        entries.clear();
        for (Burst& burst : m_bursts) {
            slowest = std::max(slowest, timeToNextTrigger(burst));
            setPeriods(burst);
            entries.insert(entries.end(), burst.begin(), burst.end());
        }
        std::ranges::rotate(entries, entries.end() - wrappedRows);

        const bool isClocked = m_project.rig.in1Clock().count() > 0 && listensToIn1();
        // The waits of the present clock will be gone, so nothing may count on them.
        if (isClocked)
            m_project.rig.setIn1Clock({});
        sequencing.makePlayable(m_project);

        if (isClocked) {

            const Microseconds forCamera = m_project.rig.cameraLeads()
                                               ? edgesUsedInPeriod(m_sequence, m_pins) * slowest
                                               : Microseconds(0);
            m_project.rig.setIn1Clock(
                std::min(std::max(shortestIn1Period(m_sequence, m_pins), forCamera), longestPeriod));
        }
        if (m_pins.alternatesPairs) {
            // An edge of TRIG_IN_2 within a period would cut it short, and trigger the camera early.
            const Microseconds pair =
                std::max(m_project.rig.in1Clock(), shortestIn1Period(m_sequence, m_pins));
            m_project.rig.in2Period =
                std::min((m_project.rig.in2Period + pair - Microseconds(1)) / pair * pair, longestPeriod);
        }
    }

private:
    [[nodiscard]] bool listensToIn1() const
    {
        return m_pins.alternatesPairs || (!m_isStreamed && std::ranges::any_of(m_sequence.entries, isExternal,
                                                                               &SequenceEntry::trigger));
    }

    /// From the start of a burst to the opening of the camera's first row.
    [[nodiscard]] Nanoseconds opening() const
    {
        return triggerShift(m_pins, m_camera.trigger) + m_camera.delay;
    }
    [[nodiscard]] Microseconds lastRowOpens() const
    {
        return std::chrono::round<Microseconds>(opening() + m_sweep);
    }

    [[nodiscard]] Microseconds timeToNextTrigger(const Burst& burst) const
    {
        const Microseconds exposure = m_camera.exposure.value_or(exposureOf(burst));
        // The camera is ready, its last row has closed, and it does not open on this burst's light.
        return std::max({m_camera.delay + exposure + m_camera.readout, lastRowOpens() + exposure,
                         exposureOf(burst) - std::chrono::round<Microseconds>(opening())});
    }

    void splitIntoBursts()
    {
        const int counted = std::max(m_sequence.patternCount.value_or(INT_MAX), 1);
        for (int row = 0; row < std::ssize(m_sequence.entries); ++row) {
            const SequenceEntry& entry = m_sequence.entries[row];
            bool begins = m_pins.alternatesPairs || isExternal(entry.trigger);
            if (m_camera.trigger == CameraTrigger::Out1)
                begins = !entry.shareExposure;
            else if (m_camera.trigger == CameraTrigger::Out2)
                begins = m_sequence.repeat && row % counted == 0;
            if (begins || row == 0)
                m_bursts.emplace_back();
            m_bursts.back().push_back(entry);
        }
    }

    [[nodiscard]] bool missesLightOf(const Burst& burst) const
    {
        const CameraFrame frame{.opens = opening(),
                                .exposure = m_camera.exposure.value_or(exposureOf(burst))};
        Microseconds end{0};
        return std::ranges::any_of(burst, [&](const SequenceEntry& entry) {
            end += entry.timing.exposure;
            return entry.leds != LedSet() && seesLittleOf(frame, end - entry.timing.exposure, end);
        });
    }

    void evenOutTheLight()
    {
        const bool hasGreys = std::ranges::any_of(m_sequence.entries, showsGreys);
        const bool isUneven =
            hasGreys || m_sweep.count() > 0 ||
            std::ranges::any_of(m_bursts, [this](const Burst& burst) { return missesLightOf(burst); });
        if (isUneven && opening().count() < 0)
            m_camera.delay += std::chrono::round<Microseconds>(-opening());
        // A lone one-bit pattern looks the same at any moment, so it may be lit for longer than it is seen.
        m_holdsPatterns =
            !hasGreys && m_bursts.size() == m_sequence.entries.size() && (isUneven || m_isStreamed);
        if (m_holdsPatterns)
            holdPatterns();
        else if (isUneven)
            lightInsideEveryRowsExposure();
    }

    [[nodiscard]] Microseconds longestBurst() const
    {
        return exposureOf(std::ranges::max(m_bursts, {}, exposureOf));
    }

    [[nodiscard]] Microseconds untilTheLightEnds() const
    {
        return longestBurst() - std::chrono::round<Microseconds>(opening());
    }

    void holdPatterns()
    {
        m_camera.exposure = m_camera.exposure.value_or(longestBurst());
        for (Burst& burst : m_bursts) {
            // The video port allows no dark time.
            const Microseconds lit =
                m_isStreamed ? m_camera.delay + *m_camera.exposure + m_camera.readout : Microseconds(0);
            burst.front().timing.exposure = std::max(
                {lit, lastRowOpens() + *m_camera.exposure, m_limits.shortestPeriod(1, m_sequence.source)});
        }
    }

    void lightInsideEveryRowsExposure()
    {
        if (lastRowOpens().count() > 0 && !m_pins.alternatesPairs) {
            const std::size_t rowsBefore = m_sequence.entries.size();
            std::size_t rows = 0;
            for (Burst& burst : m_bursts) {
                beginInTheDark(burst);
                rows += burst.size();
            }
            if (m_sequence.patternCount)
                m_sequence.patternCount = static_cast<int>(*m_sequence.patternCount * rows / rowsBefore);
            // The exposure is no longer the pattern's, so it is given as a number where one suits all frames.
            if (!m_camera.exposure &&
                exposureOf(std::ranges::min(m_bursts, {}, exposureOf)) == longestBurst())
                m_camera.exposure = untilTheLightEnds();
        }
        if (m_camera.exposure)
            m_camera.exposure = std::max(*m_camera.exposure, untilTheLightEnds());
    }

    /// An unlit row that triggers the camera, and lasts until all of its rows are open.
    void beginInTheDark(Burst& burst) const
    {
        const bool hasOne = burst.size() > 1 && burst.front().leds == LedSet();
        if (!hasOne) {
            SequenceEntry& first = burst.front();
            const SequenceEntry dark{.pattern = SolidFill{},
                                     .leds = {},
                                     .invert = m_project.settings.invertData,
                                     .trigger = first.trigger};
            first.trigger = Trigger::Continue;
            first.shareExposure = true;
            burst.insert(burst.begin(), dark);
        }
        burst.front().timing.exposure =
            std::max(lastRowOpens(), m_limits.shortestPeriod(1, m_sequence.source));
    }

    void setPeriods(Burst& burst) const
    {
        const Microseconds darkTime = timeToNextTrigger(burst) - exposureOf(burst);
        for (SequenceEntry& entry : burst)
            entry.timing.period = entry.timing.exposure;
        // A camera that leads keeps the distance itself.
        if (darkTime.count() <= 0 || m_project.rig.cameraLeads())
            return;
        if (m_isStreamed) {
            // The wait for VSYNC is the only dark time there is.
            if (!m_holdsPatterns)
                burst.front().trigger = Trigger::ExternalRising;
            return;
        }
        Timing& timing = burst.back().timing;
        timing.period = std::min(timing.exposure + darkTime, longestPeriod);
        setExposureKeepingGap(timing, timing.exposure, m_limits);
        burst.back().blackFill = true;
    }

    Project& m_project;
    Sequence& m_sequence;
    Camera& m_camera;
    const Signals& m_pins;
    const SequenceLimits& m_limits;
    bool m_isStreamed;
    Microseconds m_sweep;
    std::vector<Burst> m_bursts;
    bool m_holdsPatterns = false;
};

} // namespace

void paceForCamera(Project& project, const Signals& pins, const Sequencing& sequencing)
{
    if (project.rig.camera && !project.sequence.entries.empty())
        CameraPacer(project, pins).run(sequencing);
}

Microseconds shortestIn1Period(const Sequence& sequence, const Signals& pins)
{
    const std::vector<SequenceEntry>& entries = sequence.entries;
    Microseconds longest{1};
    Microseconds sinceEdge{0};
    bool hasEdge = false;
    // Twice round where it repeats, since the last rows lead to an edge in the next pass.
    for (std::size_t place = 0; place < entries.size() * (sequence.repeat ? 2 : 1); ++place) {
        const SequenceEntry& entry = entries[place % entries.size()];
        if (isExternal(entry.trigger) || pins.alternatesPairs) {
            longest = std::max(longest, hasEdge ? sinceEdge : Microseconds(0));
            sinceEdge = {};
            hasEdge = true;
        }
        sinceEdge += entry.timing.period;
    }
    return edgesUsedInPeriod(sequence, pins) * longest;
}

void waitForIn1(Sequence& sequence)
{
    std::vector<SequenceEntry>& entries = sequence.entries;
    for (std::size_t row = 0; row < entries.size(); ++row) {
        if (row > 0 && entries[row].shareExposure)
            continue;
        entries[row].trigger = Trigger::ExternalRising;
        entries[(row == 0 ? entries.size() : row) - 1].blackFill = true;
    }
}

void stopWaitingForIn1(Sequence& sequence)
{
    for (SequenceEntry& entry : sequence.entries)
        entry.trigger = isExternal(entry.trigger) ? Trigger::Internal : entry.trigger;
}

} // namespace mb
