#include "widgets/thermal/thermal_monitor.h"

#include "engine/core/text.h"

namespace mb {

ThermalMonitor::ThermalMonitor(Workbench& workbench, QObject* parent)
    : QObject(parent), m_workbench(workbench)
{
    connect(&workbench.document(), &Document::programChanged, this, &ThermalMonitor::followProgram);
    connect(&m_job, &Job::progressed, this, &ThermalMonitor::progressed);
    connect(&m_job, &Job::failed, this, [this](const QString& message) {
        m_duty = {.whyUnknown = message};
        m_workbench.preview().setDutyMap({});
        assess();
    });
}

void ThermalMonitor::followProgram()
{
    const Project& project = m_workbench.project();
    const Program& program = m_workbench.document().program();
    // An unchanged project is compiled again when one of its files has changed.
    const bool isCurrent = m_dutyProject && *m_dutyProject != project &&
                           sameDutyInputs(*m_dutyProject, project) && m_dutyProgram == program;
    m_dutyProject = project;
    m_dutyProgram = program;
    if (isCurrent) {
        assess();
        return;
    }
    m_job.start([this, project, program](const Progress& progress) -> Job::Then {
        const LandedDuty duty = landedDuty(project, program, progress);
        return [this, duty, image = duty.map ? duty.map->toImage() : QImage()] {
            m_duty = duty;
            m_workbench.preview().setDutyMap(image);
            assess();
        };
    });
}

void ThermalMonitor::assess()
{
    m_assessment = assessThermal(m_workbench.project(), m_workbench.document().program(), m_duty);
    m_workbench.document().setFindings("thermal", m_assessment.findings);
    if (const std::optional<Derating>& derating = m_assessment.derating)
        emit m_workbench.statusChanged(StatusSlot::Thermal, verdictOf(m_assessment.findings),
                                       derating->marginText());
    else
        emit m_workbench.statusChanged(StatusSlot::Thermal, Verdict::Neutral, tr("Temperature not checked"));
    emit changed();
}

} // namespace mb
