#pragma once

#include "engine/dlpc350/program.h"
#include "engine/project/project.h"

namespace mb::dlpc350 {

/// The DLPC350's block of a project. The defaults are the stock firmware's.
struct OwnSettings {
    /// Modes 0 and 1 compile to 4 and 3 when the rows need variable exposure.
    TriggerMode triggerMode = TriggerMode::InternalOrExternal;
    /// An imported image table with spare or missing entries. It is kept while it gives the right pictures.
    std::vector<int> importedImageTable;
    bool startInStandby = false;
    QString tag; ///< empty keeps the tag of the base image
    PerLed<EdgeDelays> ledDelays;
    TriggerSettings triggers;
    VideoInput video;
    std::map<QString, std::uint32_t> otherTokens; ///< as in ControllerSettings
    bool operator==(const OwnSettings&) const = default;
};

const OwnSettings& ownSettings(const Project& project);
OwnSettings& ownSettings(Project& project);

/// The project's common settings and its block together, as the controller holds them.
ControllerSettings controllerSettings(const Project& project);
/// Takes over the settings and the sequence of a program read from a file or a device. The entries keep
/// their planes, so compiling the project gives the same tables again.
void adoptProgram(Project& project, const Program& program);

} // namespace mb::dlpc350
