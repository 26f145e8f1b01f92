#pragma once

#include <QString>

#include <chrono>
#include <optional>

namespace mb {

using Microseconds = std::chrono::microseconds;
using Nanoseconds = std::chrono::nanoseconds;

/// A finite number written with a decimal point or a decimal comma, as typed into a field.
std::optional<double> parseNumber(const QString& text);

/// "8333", "8333 us", "8.333 ms", "1 s", or a rate such as "120 Hz", to the nearest microsecond.
std::optional<Microseconds> parseDuration(const QString& text);

/// In µs, ms or s, whichever reads best. Whole microseconds are never rounded away.
QString formatDuration(Nanoseconds duration);

/// In Hz, kHz or MHz.
QString formatFrequency(double hertz);

/// In bytes, KiB or MiB.
QString formatBytes(qint64 bytes);

/// "0x" and upper-case digits, padded with zeros to `digits`.
QString formatHex(quint64 value, int digits = 2);

} // namespace mb
