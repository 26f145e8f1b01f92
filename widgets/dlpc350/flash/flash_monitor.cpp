#include "widgets/dlpc350/flash/flash_monitor.h"

#include "engine/core/text.h"
#include "engine/dlpc350/flash/flash_limits.h"

#include "engine/dlpc350/compiler.h"
#include "engine/project/flash_pictures.h"
#include <cmath>

namespace mb::dlpc350 {

FlashMonitor::FlashMonitor(Workbench& workbench, QObject* parent) : QObject(parent), m_workbench(workbench)
{
    connect(&workbench.document(), &Document::assessed, this, &FlashMonitor::check);
    connect(&workbench.document(), &Document::projectChanged, this, [this] {
        m_job.cancel();
        m_isCurrent = false;
    });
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
    // The assessment has just measured the same base and pictures, and both are remembered.
    m_job.start(
        [this, assessment = m_workbench.document().assessment()](const Progress& progress) -> Job::Then {
            const std::vector<PlacedPattern>& placements = assessment->compilation.placements;
            ShownImage image{draftOfProject(assessment->project, programOf(assessment->compilation))};
            image.use = measureFlashUse(image.draft, progress);
            image.findings = checkDraft(image.draft, *image.use);
            append(image.findings, flashPictures(assessment->project, progress).findings);
            sortImageFindings(image.findings);
            image.standings = pictureStandings(image.draft, assessment->project, placements, progress);
            image.remark = describeLeftOutPictures(assessment->project, placements);
            return [this, image] { publish(image, {}); };
        });
}

void FlashMonitor::publish(std::optional<ShownImage> image, const QString& problem)
{
    m_image = std::move(image);
    m_problem = problem;
    m_isCurrent = true;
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
