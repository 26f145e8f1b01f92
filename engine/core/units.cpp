#include "engine/core/units.h"

#include "engine/core/files.h"
#include "engine/core/text.h"

#include <QHash>
#include <QRegularExpression>

#include <cmath>

namespace mb {

std::optional<double> parseNumber(const QString& text)
{
    bool valid = false;
    const double value = text.trimmed().replace(u',', u'.').replace(u'−', u'-').toDouble(&valid);
    return valid && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<Microseconds> parseDuration(const QString& text)
{
    static const QRegularExpression unitAtEnd("[a-zµμ]*$");
    static const QHash<QString, double> microsecondsIn{{"", 1},      {"us", 1},   {"µs", 1}, {"μs", 1},
                                                       {"ns", 1e-3}, {"ms", 1e3}, {"s", 1e6}};
    static const QHash<QString, double> hertzIn{{"hz", 1}, {"khz", 1e3}};
    constexpr double longestUs = 1e15;

    const QString plain = text.trimmed().toLower();
    const QString unit = unitAtEnd.match(plain).captured();
    const auto number = parseNumber(plain.chopped(unit.size()));
    if (!number || *number < 0)
        return std::nullopt;
    double us = longestUs;
    if (microsecondsIn.contains(unit))
        us = *number * microsecondsIn[unit];
    else if (hertzIn.contains(unit) && *number > 0)
        us = 1e6 / (*number * hertzIn[unit]);
    return us < longestUs ? std::optional(Microseconds(std::llround(us))) : std::nullopt;
}

QString formatDuration(Nanoseconds duration)
{
    const double us = static_cast<double>(duration.count()) / 1e3;
    if (std::abs(us) < 1e4)
        return toText(us, 3) + " µs";
    return std::abs(us) < 1e6 ? toText(us / 1e3, 3) + " ms" : toText(us / 1e6, 6) + " s";
}

QString formatFrequency(double hertz)
{
    if (std::abs(hertz) < 1e4)
        return toText(hertz, std::abs(hertz) < 1e3 ? 3 : 1) + " Hz";
    return std::abs(hertz) < 1e6 ? toText(hertz / 1e3, 3) + " kHz" : toText(hertz / 1e6, 3) + " MHz";
}

QString formatBytes(qint64 bytes)
{
    const auto size = static_cast<double>(bytes);
    if (bytes < kibibyte)
        return fill(Tr::tr("%1 bytes"), bytes);
    return bytes < mebibyte ? toText(size / kibibyte, 1) + " KiB" : toText(size / mebibyte, 2) + " MiB";
}

QString formatHex(quint64 value, int digits)
{
    return "0x" + QString::number(value, 16).toUpper().rightJustified(digits, u'0');
}

} // namespace mb
