#pragma once

#include "engine/core/json_node.h"

#include <map>
#include <vector>

namespace mb {

/// What a controller can do. Pages and rules ask for these, never for a controller by name.
enum class Capability { PatternSequences, FlashImages };

inline constexpr Names<Capability, 2> capabilityNames{
    {{Capability::PatternSequences, "pattern_sequences"}, {Capability::FlashImages, "flash_images"}}};

/// A controller, as described by a folder in resources/chipsets.
struct Chipset {
    QString id;
    QString name;
    QString family; ///< the controllers that share its code
    QString defaultDmd;
    std::vector<Capability> capabilities;
    std::map<QString, JsonNode> sections;

    [[nodiscard]] bool can(Capability capability) const;
    /// The file TOPIC.json of the folder, such as "sequence" or "video"; absent if there is none.

    [[nodiscard]] JsonNode section(const QString& topic) const;
};

const std::vector<Chipset>& allChipsets();
/// Throws InputError, listing the known ones, for any other id.
const Chipset& findChipset(const QString& id);

} // namespace mb
