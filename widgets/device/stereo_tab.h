#pragma once

#include "widgets/document/document.h"

class QWidget;

namespace mb {

/// The timing diagram of frame-sequential 3D and DLP Link.
QWidget* createStereoTab(Document& document);

} // namespace mb
