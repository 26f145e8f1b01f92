#pragma once

#include "engine/chipset/chipset.h"
#include "engine/chipset/dmd.h"
#include "engine/light/light_model.h"
#include "engine/pattern/pattern_set.h"
#include "engine/sequence/sequence.h"
#include "engine/thermal/operating_conditions.h"
#include "engine/timing/video_setup.h"

namespace mb {

/// The flash image that a project takes imported pictures from and exports on top of.
struct FlashReference {
    QString path; ///< absolute; empty for none
    /// Read from the file when the project is opened, and not saved with it.
    std::vector<Picture> pictures;
    QString problem; ///< why the file could not be read then

    bool operator==(const FlashReference&) const = default;
};

/// Everything the user means, as a plain value. Copying it is how undo works.
struct Project {
    QString chipsetId = "dlpc350";
    QString dmdId = "dlp4500";
    RowOffset rowOffset = RowOffset::TowardsFirstColumn;
    FlashReference flash;
    std::vector<PatternSet> patternSets;
    Sequence sequence;
    ControllerSettings settings{.displayMode = DisplayMode::Pattern};
    LightModel light;
    VideoSetup video;
    OperatingConditions conditions;
    std::map<QString, int>
        display; ///< where it differs from the defaults; see engine/display/display_options.h
    std::map<QString, double>
        board; ///< measured rails, delays and the flash part; see engine/power/power_limits.h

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

/// Takes over the settings and the sequence of a program read from a file or a device. The entries keep
/// their planes, so compiling the project gives the same tables again.
void adoptProgram(Project& project, const Program& program);

} // namespace mb
