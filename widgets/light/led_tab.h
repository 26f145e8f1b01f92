#pragma once

#include "widgets/document/workbench.h"

class QWidget;

namespace mb {

/// LED levels and enables, and the colours' shares of a frame, for the project's present chipset.
QWidget* createLedTab(Workbench& workbench);

} // namespace mb
