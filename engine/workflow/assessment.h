#pragma once

#include "engine/light/light_engine.h"
#include "engine/thermal/landed_duty.h"
#include "engine/thermal/thermal_rules.h"
#include "engine/workflow/registry.h"

namespace mb {

/// The part of an assessment that takes reading every picture.
struct ContentStudy {
    LandedDuty duty;
    QString videoCaption; ///< what the controller's image processing does to the frame; may be empty
    Findings findings;    ///< on the video picture and the controller's memory
};

/// All that is known of a project. Window, command line, report and Run share it, so that they agree.
struct Assessment {
    Project project;
    Compilation compilation;
    std::optional<LightOutput> light; ///< nothing if the light's figures cannot be used
    /// Without it, `thermal` is empty and the findings are those of quickChecks().
    std::optional<ContentStudy> content;
    ThermalAssessment thermal;
    Findings findings; ///< errors first

    [[nodiscard]] const Playback& playback() const { return compilation.playback; }
    /// An unknown one while there is no study.
    [[nodiscard]] const LandedDuty& duty() const;
};

/// Slow: it reads every picture in use. What is wrong with the project becomes a finding.
Assessment assess(const Project& project, const Progress& progress = {});

// The steps of the above, for a window that shows what it has while the slow one runs.

/// Slow. `earlier`, if given, lends what still holds of its study; no file may have changed since.
ContentStudy studyContent(const Project& project, const Compilation& compilation,
                          const Progress& progress = {}, const Assessment* earlier = nullptr);
/// Quick.
Assessment assess(Project project, Compilation compilation, std::optional<ContentStudy> content);

/// Whether the usage profile names pictures, folders or setups, whose files can change without anything
/// showing it.
bool dependsOnUnwatchedFiles(const Project& project);

/// The rules that read no picture, for trying out an edit. Only an Assessment says that a project may run.
Findings quickChecks(const Project& project, const Compilation& compilation);

} // namespace mb
