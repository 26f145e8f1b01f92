#include "engine/timing/mode_collector.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace mb {
namespace {

/// By custom 59.94 Hz is called 60, a difference of 0.1 %. Twice that is a contradiction.
constexpr double statedRateTolerance = 0.002;

} // namespace

void ModeCollector::setLine(int line)
{
    m_place = fill(Tr::tr("line %1"), line);
}

void ModeCollector::add(ImportedMode mode, double rateSlackHz)
{
    if (const auto fault = faultOf(mode.timing))
        fail(*fault + u'.');
    if (std::ssize(m_import.modes) == mostImportedModes)
        fail(fill(Tr::tr("there are more than %1 modes."), mostImportedModes));
    mode.place = m_place;
    const double rateHz = mode.timing.refreshHz();
    if (mode.statedRateHz &&
        std::abs(*mode.statedRateHz - rateHz) > std::max(rateSlackHz, rateHz * statedRateTolerance)) {
        mode.findings.push_back(
            {.severity = Severity::Warning,
             .code = "timing.stated-rate",
             .message = fill(Tr::tr("The stated rate is %1 Hz, but %2 ÷ (%3) is %4 Hz."), *mode.statedRateHz,
                             formatFrequency(static_cast<double>(mode.timing.pixelClockHz)),
                             sizeText({mode.timing.horizontal.total(), mode.timing.vertical.total()}),
                             QString::number(rateHz, 'f', 3)),
             .field = {"timing", "pixel_clock"}});
    }
    m_import.modes.push_back(std::move(mode));
}

void ModeCollector::skip(const QString& kind)
{
    warn("timing.mode-skipped",
         fill(Tr::tr("the mode is %1 and is skipped; only plain progressive modes are read."), kind));
}

void ModeCollector::warn(const QString& code, const QString& cause)
{
    if (std::ssize(m_import.findings) < mostImportedModes) {
        m_import.findings.push_back({.severity = Severity::Warning,
                                     .code = code,
                                     .message = InputError(m_file, m_place, cause).message()});
    }
}

void ModeCollector::fail(const QString& cause) const
{
    throw InputError(m_file, m_place, cause);
}

qint64 ModeCollector::whole(const QString& word, const QString& what, qint64 most) const
{
    static const QRegularExpression digits(R"(\A[-+]?[0-9]+\z)");
    if (word.isEmpty())
        fail(fill(Tr::tr("the %1 is missing."), what));
    if (!digits.match(word).hasMatch())
        fail(fill(Tr::tr("the %1, %2, is not a whole number."), what, quoted(word)));
    if (word.startsWith(u'-'))
        fail(fill(Tr::tr("the %1, %2, is negative."), what, quoted(word)));
    bool fits = false;
    const qint64 value = word.toLongLong(&fits);
    if (!fits || value > most)
        fail(fill(Tr::tr("the %1, %2, is too large: the most is %3."), what, quoted(word), most));
    return value;
}

int ModeCollector::count(const QString& word, const QString& what) const
{
    return static_cast<int>(whole(word, what, 0xFFFF));
}

AxisTiming ModeCollector::axisOfEdges(const std::array<int, 4>& edges, const QString& direction) const
{
    const QString listed = fill("%1 %2 %3 %4", edges[0], edges[1], edges[2], edges[3]);
    if (edges[3] == 0)
        fail(fill(Tr::tr("the %1 total is zero (%2)."), direction, listed));
    if (!std::ranges::is_sorted(edges)) {
        fail(fill(Tr::tr("the %1 numbers %2 are reversed: active size, sync start, sync end and total must "
                         "be in rising order."),
                  direction, listed));
    }
    return {edges[0], edges[1] - edges[0], edges[2] - edges[1], edges[3] - edges[2]};
}

TimingImport ModeCollector::result() const
{
    if (!m_import.modes.empty())
        return m_import;
    if (!m_import.findings.empty())
        throw InputError(m_import.findings.front().message);
    throw InputError(m_file, Tr::tr("no video timing was found. Expected, outside comments: a modeline, an "
                                    "xrandr --newmode command, an EDID with a detailed timing, hdmi_timings, "
                                    "dpi_timings, hdmi_cvt, a device-tree timing node or a video= mode."));
}

} // namespace mb
