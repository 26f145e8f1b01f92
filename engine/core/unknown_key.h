#pragma once

#include <QJsonValue>
#include <QVariantList>
#include <vector>

namespace mb {

/// A key of a project file that this release does not know. It is kept, so that saving loses nothing.
struct UnknownKey {
    QVariantList path; ///< keys and list positions, from the part of the project that keeps it
    QJsonValue value;
    bool operator==(const UnknownKey&) const = default;
};

using UnknownKeys = std::vector<UnknownKey>;

} // namespace mb
