#pragma once

#include "engine/chipset/chipset.h"
#include "engine/chipset/dmd.h"
#include "engine/core/family_value.h"
#include "engine/pattern/pattern_set.h"
#include "engine/project/flash_reference.h"
#include "engine/project/light_model.h"
#include "engine/project/operating_conditions.h"
#include "engine/project/rig.h"
#include "engine/project/sequence.h"
#include "engine/project/settings.h"
#include "engine/project/video_setup.h"

namespace mb {

/// The settings that only one family of controllers has, and that only that family can read.
using ControllerBlock = FamilyValue<struct ControllerBlockRole>;

/// Everything the user means, as a plain value. Copying it is how undo works.
struct Project {
    QString chipsetId = "dlpc350";
    QString dmdId = "dlp4500";
    RowOffset rowOffset = RowOffset::TowardsFirstColumn;
    FlashReference flash;
    std::vector<PatternSet> patternSets;
    Sequence sequence;
    ProjectSettings settings;
    ControllerBlock controllerBlock;
    LightModel light;
    VideoSetup video;
    Rig rig;
    OperatingConditions conditions;
    /// Measured rails, delays and the flash part; see engine/power/power_limits.h.
    std::map<QString, double> board;
    UnknownKeys unknownKeys;

    [[nodiscard]] const Chipset& chipset() const { return findChipset(chipsetId); }
    [[nodiscard]] const Dmd& dmd() const { return findDmd(dmdId); }
    [[nodiscard]] Lattice lattice() const;

    /// Null if there is no such set.
    [[nodiscard]] const PatternSet* patternSet(int id) const;
    [[nodiscard]] PatternSet* patternSet(int id);
    /// Gives the set an unused id, and returns that. Throws InputError past the limit.
    int addPatternSet(PatternSet set);

    bool operator==(const Project&) const = default;
};

/// Whether the mirrors show video frames, not a pattern sequence.
bool showsVideo(const Project& project);

} // namespace mb
