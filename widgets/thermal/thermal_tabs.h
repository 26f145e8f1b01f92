#pragma once

#include "widgets/thermal/thermal_monitor.h"

class QWidget;

namespace mb {

/// The calculation of the array's temperature, and the derating curve.
QWidget* createHeatTab(Workbench& workbench, const ThermalMonitor& monitor);
/// The histogram, the worst mirror and the usage profile.
QWidget* createDutyTab(Workbench& workbench, const ThermalMonitor& monitor);
QWidget* createBalanceTab(Workbench& workbench, const ThermalMonitor& monitor);
/// The environmental limits, what was measured for them, and the datasheet's figures.
QWidget* createLimitsTab(Workbench& workbench, const ThermalMonitor& monitor);

/// Runs `refresh` now and after each change of the monitor, while `owner` lives.
inline void followMonitor(const ThermalMonitor& monitor, QObject* owner, const std::function<void()>& refresh)
{
    QObject::connect(&monitor, &ThermalMonitor::changed, owner, refresh);
    refresh();
}

} // namespace mb
