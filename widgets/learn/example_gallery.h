#pragma once

#include "widgets/document/workbench.h"

class QWidget;

namespace mb {

/// A card for each example project, with a picture of it.
QWidget* createExampleGallery(Workbench& workbench);

} // namespace mb
