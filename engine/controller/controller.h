#pragma once

#include "engine/controller/compilation.h"
#include "engine/controller/controller_files.h"
#include "engine/controller/sequencing.h"
#include "engine/core/json_node.h"
#include "engine/core/progress.h"

namespace mb {

/// One family of chips. It has no state, so any thread may use it. engine/workflow/registry.cpp lists them.
class Controller {
public:
    virtual ~Controller() = default;

    /// Never throws for a bad project: what is wrong becomes a finding. Each pattern is read once to find its
    /// twins, which is slow and can be cancelled; after that no pixel is touched until a picture is asked
    /// for.
    [[nodiscard]] virtual Compilation compile(const Project& project, const Progress& progress) const = 0;
    /// Whether compile() would read no pattern.
    [[nodiscard]] virtual bool compilesQuickly(const Project& /*project*/) const { return true; }

    /// Its own rules. Quick: it reads no picture.
    [[nodiscard]] virtual Findings check(const Project& /*project*/, const Program& /*program*/) const
    {
        return {};
    }
    /// Whether the program fits the controller's memory. Slow: it may encode every picture.
    [[nodiscard]] virtual Findings checkStorage(const Project& /*project*/, const Program& /*program*/,
                                                const Progress& /*progress*/) const
    {
        return {};
    }

    /// Makes the project show what arrives at its video input, and no picture of the controller's own.
    virtual void selectVideoInput(Project& project) const = 0;

    /// Project::controllerBlock, into and out of the root object of a project file. Reading throws
    /// InputError.
    virtual void writeBlock(const Project& /*project*/, QJsonObject& /*root*/) const {}
    virtual void readBlock(const JsonNode& /*root*/, Project& /*project*/) const {}

    // Each is null for a controller that lacks it.
    [[nodiscard]] virtual const Sequencing* sequencing() const { return nullptr; }
    [[nodiscard]] virtual const ControllerFiles* files() const { return nullptr; }
};

} // namespace mb
