#pragma once

#include "engine/thermal/landed_duty.h"
#include "engine/thermal/thermal_rules.h"
#include "widgets/document/workbench.h"

namespace mb {

/// Keeps the duty map, the thermal findings and the status bar's margin current.
class ThermalMonitor : public QObject {
    Q_OBJECT

public:
    ThermalMonitor(Workbench& workbench, QObject* parent);

    [[nodiscard]] const LandedDuty& duty() const { return m_duty; }
    [[nodiscard]] const ThermalAssessment& assessment() const { return m_assessment; }

signals:
    void changed();
    void progressed(qint64 done, qint64 total);

private:
    void followProgram();
    void assess();

    Workbench& m_workbench;
    std::optional<Project> m_dutyProject;
    Program m_dutyProgram;
    LandedDuty m_duty;
    ThermalAssessment m_assessment;
    Job m_job;
};

} // namespace mb
