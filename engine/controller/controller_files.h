#pragma once

#include "engine/project/setup.h"

namespace mb {

/// What a controller adds whose maker's files can be opened as setups. Everything here throws InputError.
class ControllerFiles {
public:
    virtual ~ControllerFiles() = default;

    /// Nothing for an ending, in lower case, that is not one of its files'.
    [[nodiscard]] virtual std::optional<SetupKind> kindOfEnding(const QString& ending) const = 0;
    /// `flashPath`, unless empty, names the image whose pictures the file refers to.
    [[nodiscard]] virtual Setup open(const QString& path, const QString& flashPath) const = 0;
    /// Says what the file cannot hold. Also throws RuleError, where it could not express the sequence.
    virtual Findings save(const Project& project, const QString& path) const = 0;
    [[nodiscard]] virtual FlashReference readFlashImage(const QString& path) const = 0;
};

} // namespace mb
