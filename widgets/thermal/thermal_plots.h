#pragma once

#include "widgets/thermal/thermal_monitor.h"

class QWidget;

namespace mb {

// Each follows the monitor.

/// The limit against landed duty, with the operating point and its margin.
QWidget* createDeratingPlot(const ThermalMonitor& monitor);
QWidget* createDutyHistogram(const ThermalMonitor& monitor);

} // namespace mb
