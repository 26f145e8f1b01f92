#include "widgets/timing/solver_panel.h"

#include "engine/core/text.h"
#include "engine/timing/timing_rules.h"
#include "engine/timing/timing_solver.h"
#include "widgets/common/controls.h"
#include "widgets/timing/export_panel.h"
#include "widgets/timing/timing_editor.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include <cmath>

namespace mb {

SolverPanel::SolverPanel(Document& document)
    : m_document(document), m_width(new QSpinBox), m_height(new QSpinBox), m_rate(new NumberBox),
      m_goal(new QComboBox), m_format(timingFormatBox()), m_outcome(new VerdictLabel)
{
    describe(m_width, "solve_width", tr("Width"), tr("Active pixels in a line."));
    describe(m_height, "solve_height", tr("Height"), tr("Active lines in a frame."));
    describe(m_rate, "solve_rate", tr("Frame rate"),
             tr("Frames per second at the video port. A period, such as 8.333 ms, is taken too."));
    describe(m_goal, "solve_goal", tr("Goal"),
             tr("An exact rate may take a little more blanking, and so a higher clock."));
    describe(m_format, "solve_format", tr("Format to fit"),
             tr("The result can be written in this format without rounding."));
    m_outcome->setObjectName("solve_outcome");
    for (QSpinBox* side : {m_width, m_height})
        side->setRange(1, longestTimingPart);
    m_width->setSuffix(u' ' + tr("px"));
    m_height->setSuffix(u' ' + tr("lines"));
    m_rate->setDecimals(3);
    m_rate->setRange(lowestSolvedRateHz, highestSolvedRateHz);
    m_rate->setSuffix(" Hz");
    m_rate->setKeyboardTracking(false);
    m_goal->addItems({tr("Lowest clock"), tr("Most exact rate")});

    auto* form = new QFormLayout;
    form->setVerticalSpacing(4);
    form->addRow(tr("Size"), rowOf({m_width, plainLabel("×"), m_height}));
    form->addRow(tr("Frame rate"), m_rate);
    form->addRow(tr("Goal"), m_goal);
    form->addRow(tr("Format to fit"), m_format);
    form->addRow(QString(),
                 button("solve", tr("Solve and use"), tr("Replace the project's timing with the solution."),
                        [this] { solve(); }));
    QBoxLayout* row = rowOf({boxed(form), boxed(columnOf({m_outcome, nullptr}))});
    row->setStretch(1, 1);
    row->setSpacing(16);
    setLayout(row);

    connect(&m_job, &Job::failed, this,
            [this](const QString& message) { m_outcome->set(Verdict::Bad, message); });
    for (const QSpinBox* side : {m_width, m_height})
        connect(side, &QSpinBox::valueChanged, this, &SolverPanel::forgetOutcome);
    connect(m_rate, &QDoubleSpinBox::valueChanged, this, &SolverPanel::forgetOutcome);
    for (const QComboBox* choice : {m_goal, m_format})
        connect(choice, &QComboBox::currentIndexChanged, this, &SolverPanel::forgetOutcome);
    connect(&document, &Document::projectChanged, this, &SolverPanel::followProject);
    followProject();
}

void SolverPanel::forgetOutcome()
{
    // A solution for the project or the request as it was must neither land in the project nor stay on show.
    m_job.cancel();
    m_outcome->set(Verdict::Neutral,
                   tr("Finds a timing that meets every limit of the controller and port, or "
                      "names the limit that rules one out."));
}

void SolverPanel::followProject()
{
    forgetOutcome();
    const double rateHz = m_document.project().video.timing.refreshHz();
    // A solution has only nearly the rate that was asked for, which stays in its field.
    if (rateHz != std::exchange(m_followedRateHz, rateHz) && std::abs(rateHz - m_rate->value()) > 0.5)
        m_rate->setValue(std::round(rateHz));
    const QSize size = m_document.project().video.timing.size();
    if (size != std::exchange(m_followedSize, size)) {
        m_width->setValue(size.width());
        m_height->setValue(size.height());
    }
}

void SolverPanel::solve()
{
    const SolverRequest request{.size = {m_width->value(), m_height->value()},
                                .rateHz = m_rate->value(),
                                .port = videoPortOf(m_document.project()),
                                .goal = static_cast<SolverGoal>(m_goal->currentIndex()),
                                .format = static_cast<TimingFormat>(m_format->currentIndex())};
    const VideoLimits* limits = &videoLimits(m_document.project().chipset());
    m_job.start([this, request, limits](const Progress&) -> Job::Then {
        return [this, timing = solveTiming(request, *limits)] {
            useTiming(m_document, tr("Solve video timing"), timing);
            m_outcome->set(Verdict::Good,
                           fill(tr("Now in use: %1. The rate is %2 Hz to six places."), summaryOf(timing),
                                QString::number(timing.refreshHz(), 'f', 6)));
        };
    });
}

} // namespace mb
