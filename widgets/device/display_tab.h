#pragma once

#include "widgets/document/workbench.h"
#include <QWidget>

namespace mb {

/// The forms that a chipset's display.json describes, each added to the shorter column.
QWidget* createDisplayTab(Workbench& workbench);

} // namespace mb
