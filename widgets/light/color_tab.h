#pragma once

#include "widgets/document/workbench.h"

class QWidget;

namespace mb {

/// The CIE 1931 diagram, the white point's solver, and the LED data behind both.
QWidget* createColorTab(Workbench& workbench);

} // namespace mb
