#pragma once

#include <QString>

#include <optional>

namespace mb {

/// What is typed into a field that counts in `unit`, converted to it. A bare number is in `unit`. Others may
/// have another prefix ("350 mA" for A), be a period for a rate or the reverse ("8.333 ms" for Hz), or be on
/// another scale ("104 °F" for °C). Nothing for any other text.
std::optional<double> parseQuantity(const QString& text, const QString& unit);

} // namespace mb
