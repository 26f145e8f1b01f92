#pragma once

#include "engine/project/project.h"

namespace mb {

/// A project that comes with the program, listed in resources/examples/index.json.
struct Example {
    QString name;
    QString title;
    QString summary;

    /// Examples use generated patterns only, so they need no other file.
    [[nodiscard]] Project project() const;
};

/// The first is the one that the window opens on.
const std::vector<Example>& allExamples();
/// Throws InputError, listing the known ones, for any other name.
const Example& findExample(const QString& name);

} // namespace mb
