#pragma once

#include "engine/core/json_node.h"

#include <optional>

namespace mb {

/// A number with its evidence. In a description: {"value": 2.0, "source": "…", "estimated": true}.
struct Figure {
    double value = 0;
    QString source;
    bool estimated = false; ///< assumed or recalled, not read from a datasheet

    bool operator==(const Figure&) const = default;
};

Figure readFigure(const JsonNode& node);
/// Nothing where the description does not know the figure.
std::optional<Figure> readOptionalFigure(const JsonNode& node);

} // namespace mb
