#include "widgets/dlpc350/flash/flash_monitor.h"

#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_limits.h"

#include "engine/dlpc350/compiler.h"
#include <cmath>

namespace mb::dlpc350 {

FlashMonitor::FlashMonitor(Workbench& workbench, QObject* parent) : QObject(parent), m_workbench(workbench)
{
    connect(&workbench.document(), &Document::assessed, this, &FlashMonitor::check);
    connect(&m_job, &Job::failed, this, [this](const QString& message) { publish(std::nullopt, message); });
}

void FlashMonitor::check()
{
    const Project& project = m_workbench.project();
    if (!project.chipset().can(Capability::FlashImages) || !project.flash.problem.isEmpty()) {
        m_job.cancel();
        publish(std::nullopt, project.flash.problem);
        return;
    }
    m_job.start([this, project, program = programOf(m_workbench.document().compilation())](
                    const Progress& progress) -> Job::Then {
        ShownImage image{draftOf(projectBase(project), program)};
        image.use = measureFlashUse(image.draft, progress);
        image.findings = checkDraft(image.draft, *image.use);
        image.differing =
            picturesDifferingFrom(program, image.draft.base.startupProgram().pictures, progress);
        return [this, image] { publish(image, {}); };
    });
}

void FlashMonitor::publish(std::optional<ShownImage> image, const QString& problem)
{
    m_image = std::move(image);
    m_problem = problem;
    if (m_image) {
        Findings findings = m_workbench.document().assessment()->findings;
        std::erase_if(findings, [](const Finding& finding) { return !finding.code.startsWith("flash."); });
        const double percent =
            100.0 * static_cast<double>(m_image->use->usedBytes) / flashLimits().capacityBytes.value;
        emit m_workbench.statusChanged(
            StatusSlot::Flash, verdictOf(findings),
            hasErrors(findings) ? tr("Flash overfull") : fill(tr("Flash %1 % used"), std::lround(percent)));
    } else {
        const Project& project = m_workbench.project();

        const bool shown = project.chipset().can(Capability::FlashImages);
        emit m_workbench.statusChanged(StatusSlot::Flash, Verdict::Bad,
                                       shown ? tr("Flash image unreadable") : QString());
    }

    emit changed();
}

} // namespace mb::dlpc350
