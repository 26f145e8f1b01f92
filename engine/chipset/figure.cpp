#include "engine/chipset/figure.h"

namespace mb {

Figure readFigure(const JsonNode& node)
{
    constexpr double largest = 1e15;
    return {node["value"].number(-largest, largest), node["source"].text(),
            node["estimated"].booleanOr(false)};
}

std::optional<Figure> readOptionalFigure(const JsonNode& node)
{
    return node.exists() ? std::optional(readFigure(node)) : std::nullopt;
}

} // namespace mb
