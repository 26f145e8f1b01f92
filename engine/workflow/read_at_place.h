#pragma once

#include "engine/core/error.h"
#include "engine/core/json_node.h"

namespace mb {

/// Gives a complaint about a value the place where it stands.
template <typename Read>
auto readAtPlace(const JsonNode& node, Read read)
{
    const QString text = node.value().isString() ? node.text() : QString();
    try {
        return read(text);
    } catch (const InputError& error) {
        node.fail(error.message());
    }
}

} // namespace mb
