#pragma once

#include "engine/core/json_node.h"
#include "engine/core/units.h"

#include <QDir>
#include <QJsonObject>

namespace mb {

/// The video signal that the projector is fed.
struct VideoSetup {
    /// The true time from one VSYNC to the next.
    [[nodiscard]] Nanoseconds framePeriod() const;

    bool operator==(const VideoSetup&) const = default;
};

/// Files are named relative to `folder`, where the project is saved.
QJsonObject toJson(const VideoSetup& value, const QDir& folder);
VideoSetup readVideoSetup(const JsonNode& node);

} // namespace mb
