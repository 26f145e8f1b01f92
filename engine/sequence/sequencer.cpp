#include "engine/sequence/sequencer.h"

#include <algorithm>

namespace mb {
namespace {

Nanoseconds vsyncAtOrAfter(Nanoseconds time, Nanoseconds framePeriod)
{
    if (framePeriod <= Nanoseconds(0))
        return time;
    return (time + framePeriod - Nanoseconds(1)) / framePeriod * framePeriod;
}

/// A period of zero breaks a rule, but must not stop time from passing.
Showing showingFrom(Nanoseconds start, const Program& program, int index)
{
    const TableEntry& entry = program.entries[index];
    const Microseconds period = std::max({entry.timing.period, entry.timing.exposure, Microseconds(1)});
    return {.entry = index,
            .start = start,
            .exposureEnd = start + entry.timing.exposure,
            .periodEnd = start + period,
            .swapsBuffer = entry.bufferSwap};
}

bool waitsForVsync(const Program& program, int index)
{
    return program.source == PatternSource::VideoPort && isExternal(program.entries[index].trigger);
}

} // namespace

Sequencer::Sequencer(const Program& program, Nanoseconds framePeriod, Listener listener)
    : m_program(program), m_pictures(pictureIndexes(program)), m_framePeriod(framePeriod),
      m_listener(std::move(listener))
{
    m_program.patternCount = std::max(m_program.patternCount, 1);
    advanceTo(m_now);
}

bool Sequencer::isFinished() const
{
    return !m_current &&
           (m_program.entries.empty() || (!m_program.repeat && m_shown >= m_program.patternCount));
}

std::optional<Nanoseconds> Sequencer::nextStart() const
{
    if (m_paused || isFinished())
        return std::nullopt;
    const Trigger trigger = m_program.entries[m_next].trigger;
    if (m_resuming || !isExternal(trigger) || m_program.triggerMode == TriggerMode::AlternatingPairs)
        return m_readyAt;
    if (waitsForVsync(m_program, m_next))
        return vsyncAtOrAfter(m_readyAt, m_framePeriod);
    // An edge that comes while the previous period still runs is lost.
    const auto edge = std::ranges::find_if(m_in1Edges, [&](const Edge& candidate) {
        return candidate.time >= m_readyAt && candidate.rising == (trigger == Trigger::ExternalRising);
    });
    return edge == m_in1Edges.end() ? std::nullopt : std::optional(edge->time);
}

void Sequencer::begin(Nanoseconds time)
{
    Showing showing = showingFrom(time, m_program, m_next);
    showing.picture = m_pictures[m_next];
    showing.marksStart = m_program.triggerMode == TriggerMode::AlternatingPairs
                             ? m_next == 0
                             : m_shown % m_program.patternCount == 0;
    m_current = showing;
    m_resuming = false;
}

void Sequencer::end(Nanoseconds time)
{
    if (m_current && m_listener && time > m_current->start) {
        Showing shown = *m_current;
        shown.exposureEnd = std::min(shown.exposureEnd, time);
        shown.periodEnd = time;
        m_listener(shown);
    }
    m_current.reset();
    m_readyAt = time;
}

void Sequencer::skipWholePasses(Nanoseconds until)
{
    const auto entries = std::ssize(m_program.entries);
    const bool selfTimed = m_program.source == PatternSource::VideoPort ||
                           std::ranges::none_of(m_program.entries, isExternal, &TableEntry::trigger);
    if (m_listener || !m_program.repeat || !selfTimed)
        return;
    // Two successive ends of a pass are a whole cycle apart, waits for VSYNC included.
    if (m_lastPassStart && m_readyAt > *m_lastPassStart) {
        const Nanoseconds pass = m_readyAt - *m_lastPassStart;
        const qint64 passes = (until - m_readyAt) / pass;
        m_readyAt += passes * pass;
        m_shown += passes * entries;
    }
    m_lastPassStart = m_readyAt;
}

void Sequencer::advanceTo(Nanoseconds time)
{
    time = std::max(time, m_now);
    const auto entries = static_cast<int>(m_program.entries.size());
    const bool pairs = m_program.triggerMode == TriggerMode::AlternatingPairs;
    while (true) {
        if (pairs && !m_in1Edges.empty() && m_in1Edges.front().time <= time &&
            (!m_current || m_in1Edges.front().time <= m_current->periodEnd)) {
            const Edge edge = m_in1Edges.front();
            m_in1Edges.pop_front();
            end(edge.time);
            m_next = std::min(2 * m_pair + (edge.rising ? 0 : 1), entries - 1);
        } else if (m_current) {
            if (m_current->periodEnd > time)
                break;
            end(m_current->periodEnd);
            if (pairs && !m_listener) {
                const Nanoseconds period = showingFrom({}, m_program, m_next).periodEnd;
                const Nanoseconds quietUntil =
                    m_in1Edges.empty() ? time : std::min(time, m_in1Edges.front().time);
                m_readyAt += (quietUntil - m_readyAt) / period * period;
            }
            if (!pairs) {
                ++m_shown;
                m_next = (m_next + 1) % entries;
                if (m_next == 0)
                    skipWholePasses(time);
            }
        }
        const auto start = m_current ? std::nullopt : nextStart();
        if (start && *start <= time)
            begin(*start);
        else if (!m_current && (!pairs || m_in1Edges.empty() || m_in1Edges.front().time > time))
            break;
    }
    std::erase_if(m_in1Edges, [&](const Edge& edge) { return edge.time < time; });
    m_now = time;
}

void Sequencer::setTriggerIn1(bool high)
{
    if (std::exchange(m_in1High, high) == high || m_program.entries.empty())
        return;
    m_in1Edges.push_back({m_now + m_program.settings.triggers.in1Delay(), high});
    advanceTo(m_now);
}

void Sequencer::setTriggerIn2(bool high)
{
    if (std::exchange(m_in2High, high) == high || m_program.entries.empty())
        return;
    if (m_program.triggerMode != TriggerMode::AlternatingPairs) {
        high ? resume() : pause();
    } else if (high != m_program.settings.triggers.in2FallingEdge) {
        const auto entries = static_cast<int>(m_program.entries.size());
        end(m_now);
        m_pair = (m_pair + 1) % ((entries + 1) / 2);
        // Playing once ends when the pairs have run out.
        m_shown = m_pair == 0 ? m_program.patternCount : 0;
        m_next = std::min(2 * m_pair + m_next % 2, entries - 1);
        advanceTo(m_now);
    }
}

void Sequencer::pause()
{
    m_resuming = m_resuming || m_current.has_value();
    m_paused = true;
    m_lastPassStart.reset();
    end(m_now);
}

void Sequencer::resume()
{
    if (!std::exchange(m_paused, false))
        return;
    m_readyAt = m_now;
    advanceTo(m_now);
}

int Timeline::showingAt(Nanoseconds time) const
{
    return static_cast<int>(std::ranges::upper_bound(showings, time, {}, &Showing::start) -
                            showings.begin()) -
           1;
}

Timeline buildTimeline(const Program& program, Nanoseconds framePeriod)
{
    Timeline timeline;
    const std::vector<int> pictures = pictureIndexes(program);
    const auto startOf = [&](int index) {
        return waitsForVsync(program, index) ? vsyncAtOrAfter(timeline.duration, framePeriod)
                                             : timeline.duration;
    };
    timeline.showings.reserve(program.entries.size());
    for (int index = 0; index < std::ssize(program.entries); ++index) {
        Showing showing = showingFrom(startOf(index), program, index);
        showing.picture = pictures[index];
        showing.marksStart = index % std::max(program.patternCount, 1) == 0;
        timeline.showings.push_back(showing);
        timeline.duration = showing.periodEnd;
    }
    if (!program.entries.empty())
        timeline.duration = startOf(0);
    return timeline;
}

} // namespace mb
