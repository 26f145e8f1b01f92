#include "widgets/shell/status_strip.h"

#include "widgets/common/controls.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace mb {
namespace {

constexpr int progressSteps = 1000;
/// After the verdicts and the reading of patterns.
constexpr int firstTaskPlace = 2;

QProgressBar* statusProgressBar(const QString& name)
{
    auto* bar = new QProgressBar;
    bar->setAccessibleName(name);
    bar->setRange(0, 0);
    bar->setTextVisible(false);
    bar->setFixedSize(110, 12);
    return bar;
}

void showProgress(QProgressBar* bar, qint64 done, qint64 total)
{
    bar->setMaximum(total > 0 ? progressSteps : 0);
    bar->setValue(total > 0 ? static_cast<int>(done * progressSteps / total) : 0);
}

} // namespace

StatusStrip::StatusStrip(Workbench& workbench)
{
    setSizeGripEnabled(false);
    // Room for a task's Cancel, so that the window does not move when one starts.
    setFixedHeight(fontMetrics().height() + 12);
    // Long verdicts are cut off rather than allowed to widen the window.
    auto* verdictRow = new QHBoxLayout;
    verdictRow->setSpacing(18);
    const std::map<StatusSlot, QString> names{{StatusSlot::Sequence, "sequenceStatus"},
                                              {StatusSlot::Timing, "timingStatus"},
                                              {StatusSlot::Thermal, "thermalStatus"},
                                              {StatusSlot::Flash, "flashStatus"}};
    for (const auto& [slot, name] : names) {
        auto* label = m_slots[slot] = new VerdictLabel(false);
        label->setObjectName(name);

        verdictRow->addWidget(label);
        label->hide();
    }
    verdictRow->addStretch(1);
    QWidget* verdictBox = boxed(verdictRow);
    verdictRow->setContentsMargins(6, 0, 0, 0);
    verdictBox->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    addPermanentWidget(verdictBox, 1);

    connect(&workbench, &Workbench::statusChanged, this,
            [this](StatusSlot slot, Verdict verdict, const QString& text) {
                m_slots[slot]->set(verdict, text);
                m_slots[slot]->setToolTip(toolTipText(text));
                m_slots[slot]->setVisible(!text.isEmpty());
            });
    connect(&workbench, &Workbench::taskStarted, this, &StatusStrip::showTask);

    QProgressBar* reading = statusProgressBar(tr("Reading patterns"));
    QWidget* readingBox = boxed(rowOf({plainLabel(tr("Reading patterns")), reading}));
    addPermanentWidget(readingBox);
    readingBox->hide();
    Document& document = workbench.document();
    connect(&document, &Document::compileProgressed, this, [=, &document](qint64 done, qint64 total) {
        showProgress(reading, done, total);
        readingBox->setVisible(document.isCompiling() && done > 0);
    });
    connect(&document, &Document::compiled, readingBox, &QWidget::hide);
}

QStringList StatusStrip::verdicts() const
{
    QStringList lines;
    for (const auto& [slot, label] : m_slots) {
        if (!label->isHidden())
            lines << label->text();
    }
    return lines;
}

void StatusStrip::showTask(const QString& title, Job* job)
{
    QLabel* label = plainLabel(title);
    QProgressBar* bar = statusProgressBar(title);
    QPushButton* cancel = button("cancelTask", tr("Cancel"), tr("Stop this work"), [job] { job->cancel(); });
    cancel->setMaximumHeight(fontMetrics().height() + 4);
    QWidget* box = boxed(rowOf({label, bar, cancel}));
    // Left of the tasks that run already, whose Cancel thus stays where it is.
    insertPermanentWidget(firstTaskPlace, box);
    connect(job, &Job::progressed, box, [=, this](qint64 done, qint64 total, const QString& detail) {
        showProgress(bar, done, total);
        // A long detail, such as a file's name, would push the verdicts out of view.
        const QString whole = detail.isEmpty() ? title : title + ": " + detail;
        label->setText(fontMetrics().horizontalAdvance(whole) <= 30 * fontMetrics().height() ? whole : title);
        label->setToolTip(toolTipText(whole));
    });
    connect(job, &Job::idle, box, [box] { delete box; });
}

} // namespace mb
