#include "engine/timing/timing_solver.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/timing/timing_check.h"

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

/// How far beyond the smallest totals the search for an exact rate goes. More would only raise the clock.
constexpr int exactSearchSpan = 250;
/// Closer than this, two rates count as equally exact.
constexpr double sameRateHz = 1e-9;

struct AxisQuantities {
    TimingQuantity front;
    TimingQuantity sync;
    TimingQuantity back;
    TimingQuantity blanking;
};

class TimingSearch {
public:
    TimingSearch(const SolverRequest& request, const VideoLimits& limits)
        : m_request(request), m_limits(limits), m_rows(limits.limitsFor(request.port, request.rateHz)),
          m_format(boundsOf(request.format))
    {
        m_leastClockHz = std::max(least(TimingQuantity::PixelClock, 0), double(m_format.leastClockHz));
        for (const TimingLimit& row : m_rows) {
            if (row.quantity == TimingQuantity::PixelClock && row.most)
                m_clockLimit = row;
        }
        m_mostClockHz = m_clockLimit.most.value_or(fastestPixelClockHz);
        m_line = tightest(
            {TimingQuantity::HFront, TimingQuantity::HSync, TimingQuantity::HBack, TimingQuantity::HBlanking},
            request.size.width(), 0);
    }

    VideoTiming run()
    {
        const int fewestLines = fewestTotalLines();
        requireClockInReach(fewestLines);
        // Up to here, more lines are a way to reach the lowest clock that the port takes.
        const double linesAtLeastClock = m_leastClockHz / m_request.rateHz / m_line.total();
        const int span = m_request.goal == SolverGoal::ExactRate ? exactSearchSpan : 1;
        const int mostLines =
            static_cast<int>(std::min<double>(std::max<double>(fewestLines, linesAtLeastClock) + span,
                                              m_request.size.height() + m_format.mostBlanking));
        for (int lines = fewestLines; lines <= mostLines; ++lines)
            searchLineLengths(lines, span);
        if (!m_best) {
            throw RuleError(
                refusal(fill(Tr::tr("No timing within the limits fits the fields of the %1 format."),
                             nameOf(timingFormatNames, m_request.format))));
        }
        return *m_best;
    }

    [[nodiscard]] QString refusal(const QString& reason) const
    {
        return fill(Tr::tr("%1 at %2 Hz is not possible. %3"), sizeText(m_request.size), m_request.rateHz,
                    reason);
    }

private:
    [[nodiscard]] double least(TimingQuantity quantity, double lineRateHz) const
    {
        double strictest = 0;
        for (const TimingLimit& row : m_rows) {
            if (row.quantity == quantity)
                strictest = std::max(strictest, row.leastFor(m_request.size, lineRateHz));
        }
        return strictest;
    }

    /// No part is left at zero: drivers and EDID checkers refuse that, whatever the controller allows.
    [[nodiscard]] AxisTiming tightest(const AxisQuantities& of, int active, double lineRateHz) const
    {
        const auto count = [&](TimingQuantity quantity) {
            return static_cast<int>(least(quantity, lineRateHz));
        };
        AxisTiming axis{active, std::max(1, count(of.front)), std::max(1, count(of.sync))};
        const int credit = m_limits.backPorch == BackPorchReading::IncludesSync ? axis.sync : 0;
        axis.back = std::max({1, count(of.back) - credit, count(of.blanking) - axis.front - axis.sync});
        return axis;
    }

    [[nodiscard]] AxisTiming tightestFrame(int lines) const
    {
        return tightest(
            {TimingQuantity::VFront, TimingQuantity::VSync, TimingQuantity::VBack, TimingQuantity::VBlanking},
            m_request.size.height(), m_request.rateHz * lines);
    }

    /// A blanking time takes more lines the more lines there are, so this climbs until the two agree.
    [[nodiscard]] int fewestTotalLines() const
    {
        int lines = m_request.size.height();
        while (lines < 2 * longestTimingPart && tightestFrame(lines).total() > lines)
            lines = tightestFrame(lines).total();
        return lines;
    }

    void requireClockInReach(int lines) const
    {
        const double neededHz = m_request.rateHz * m_line.total() * lines;
        if (neededHz <= m_mostClockHz)
            return;
        throw RuleError(
            refusal(fill(Tr::tr("With the least blanking the frame is %1, which needs a pixel clock "
                                "of %2; the %3 takes at most %4 on this port (%5)."),
                         sizeText({m_line.total(), lines}), formatFrequency(neededHz), m_limits.controller,
                         formatFrequency(m_mostClockHz), m_clockLimit.source)));
    }

    void searchLineLengths(int lines, int span)
    {
        AxisTiming frame = tightestFrame(lines);
        if (frame.total() > lines)
            return;
        frame.back += lines - frame.total();

        const double lineRateHz = m_request.rateHz * lines;
        const int shortest =
            std::max(m_line.total(), static_cast<int>(std::ceil(m_leastClockHz / lineRateHz)));
        const int longest = std::min(shortest + span, m_line.active + m_format.mostBlanking);
        const auto step = static_cast<double>(m_format.clockStepHz);
        for (int length = shortest; length <= longest && lineRateHz * length <= m_mostClockHz; ++length) {
            // The nearest clock first; the other neighbour serves at the very end of a range of rates.
            const double steps = lineRateHz * length / step;
            const double nearest = std::round(steps);
            for (const double count : {nearest, nearest + (nearest > steps ? -1 : 1)}) {
                if (settle({static_cast<qint64>(count) * m_format.clockStepHz, lineOfLength(length), frame}))
                    break;
            }
        }
    }

    /// Shares what the line has to spare between its porches.
    [[nodiscard]] AxisTiming lineOfLength(int length) const
    {
        AxisTiming line = m_line;
        const int porches = length - line.active - line.sync;
        const int leastBack = std::max(1, static_cast<int>(least(TimingQuantity::HBack, 0)));
        line.front = std::max(line.front, std::min({porches / 2, porches - leastBack, m_format.mostHPart}));
        line.back = porches - line.front;
        return line;
    }

    /// Keeps the candidate if it is the best so far. False if it would have been, but breaks a limit.
    bool settle(const VideoTiming& candidate)
    {
        if (m_best && !isBetter(candidate, *m_best))
            return true;
        if (faultOf(candidate) || misfitOf(candidate, m_request.format))
            return false;
        for (const LimitCheck& check : checkLimits(candidate, m_limits, m_request.port)) {
            if (check.state != LimitState::Met && check.quantity != TimingQuantity::ActiveSize)
                return false;
        }
        m_best = candidate;
        return true;
    }

    [[nodiscard]] bool isBetter(const VideoTiming& candidate, const VideoTiming& best) const
    {
        const double gain = std::abs(best.refreshHz() - m_request.rateHz) -
                            std::abs(candidate.refreshHz() - m_request.rateHz);
        const bool rateDecides =
            m_request.goal == SolverGoal::ExactRate || candidate.pixelClockHz == best.pixelClockHz;
        return rateDecides && std::abs(gain) > sameRateHz ? gain > 0
                                                          : candidate.pixelClockHz < best.pixelClockHz;
    }

    const SolverRequest& m_request;
    const VideoLimits& m_limits;
    std::vector<TimingLimit> m_rows;
    FormatBounds m_format;
    TimingLimit m_clockLimit;
    double m_leastClockHz = 0;
    double m_mostClockHz = 0;
    AxisTiming m_line;
    std::optional<VideoTiming> m_best;
};

} // namespace

VideoTiming solveTiming(const SolverRequest& request, const VideoLimits& limits)
{
    limits.require(request.port);
    if (!limits.published()) {
        throw InputError(fill(Tr::tr("No video limits are published for the %1, so there is nothing to solve "
                                     "against. Start from a preset."),
                              limits.controller));
    }
    const VideoTiming bare{slowestPixelClockHz, {request.size.width()}, {request.size.height()}};
    if (const auto fault = faultOf(bare))
        throw InputError(fill(Tr::tr("The size cannot be used: %1."), *fault));
    if (std::isnan(request.rateHz) || request.rateHz < lowestSolvedRateHz ||
        request.rateHz > highestSolvedRateHz)
        throw InputError(
            fill(Tr::tr("The rate must be from %1 to %2 Hz."), lowestSolvedRateHz, highestSolvedRateHz));

    TimingSearch search(request, limits);
    for (const LimitCheck& check :
         {checkSize(request.size, limits), checkRate(request.size, request.rateHz, limits)}) {
        if (check.state == LimitState::Broken)
            throw RuleError(
                search.refusal(fill("%1 (%2)", limitFinding(check, bare, limits).message, check.source)));
    }
    return search.run();
}

} // namespace mb
