#pragma once

#include "widgets/document/workbench.h"
#include <QWidget>

namespace mb {

/// Reads the flash image and makes it the project's base, as one edit. If the project has changed the
/// pictures of another base, it asks first whether those changes go with it. `done` may be null.
void useAsBaseImage(QWidget* parent, Workbench& workbench, const QString& path,
                    const std::function<void()>& done = nullptr);

} // namespace mb
