#pragma once

#include "engine/core/finding.h"
#include "engine/core/progress.h"
#include "engine/dlpc350/program.h"
#include "engine/project/project.h"

namespace mb::dlpc350 {

struct FlashUse;
struct ImageDraft;

/// Whether the program fits the flash, and the state of the base image. Slow: it encodes pictures.
Findings checkFlashUse(const Project& project, const Program& program, const Progress& progress = {});

/// The same, for a draft of the project that is already measured.
Findings checkFlashUse(const ImageDraft& draft, const FlashUse& use);

/// What is wrong with an edited image, together with what still holds of its base's findings.
Findings checkEditedImage(const ImageDraft& draft, const FlashUse& use);

Finding unreadableBase(const QString& problem);

} // namespace mb::dlpc350
