#pragma once

#include "widgets/document/workbench.h"

class QWidget;

namespace mb {

// Each follows the monitor.

/// The limit against landed duty, with the operating point and its margin.
QWidget* createDeratingPlot(const Document& document);
QWidget* createDutyHistogram(const Document& document);

} // namespace mb
