#include "widgets/sequence/diagram_tab.h"

#include "engine/core/files.h"
#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/dialogs.h"
#include "widgets/sequence/waveform_plot.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace mb {
namespace {

std::optional<Nanoseconds> typedTime(const QLineEdit* field)
{
    const auto time = parseDuration(field->text());
    return time && *time <= std::chrono::hours(24) ? std::optional<Nanoseconds>(*time) : std::nullopt;
}

} // namespace

DiagramTab::DiagramTab(Workbench& workbench) : m_workbench(workbench)
{
    connect(&workbench.document(), &Document::compiled, this, &DiagramTab::simulateAgain);
    connect(&workbench.document(), &Document::replaced, this, [this] { m_pulses = {}; });
}

QLineEdit* DiagramTab::timeField(const QString& name, const QString& title, const QString& help,
                                 std::function<void()> edited)
{
    auto* field = new QLineEdit;
    describe(field, name, title, help);
    field->setMaximumWidth(fontMetrics().horizontalAdvance("0000.000 ms") + 12);
    connect(field, &QLineEdit::editingFinished, this, [this, field, edited = std::move(edited)] {
        if (!field->text().isEmpty() && !typedTime(field)) {
            emit m_workbench.notice(
                Verdict::Neutral,
                fill(tr("%1 is not a time such as 500 us, 8.333 ms or 120 Hz."), quoted(field->text())));
            field->clear();
        }
        edited();
    });
    return field;
}

// The plot is costly to build, and many users never open it.
void DiagramTab::showEvent(QShowEvent* /*event*/)
{
    if (m_plot == nullptr) {
        m_plot = new WaveformPlot;
        describe(m_plot, "waveforms", tr("Timing diagram"), {});
        const auto resimulate = [this] { simulateAgain(); };
        m_span = timeField("span", tr("Time shown"),
                           tr("How long to simulate. Empty gives a little over one pass."), resimulate);
        for (const int index : {0, 1}) {
            m_clocks.at(index) =
                timeField(fill("clock%1", index + 1), fill(tr("Clock on TRIG_IN_%1"), index + 1),
                          tr("The period or rate of a square wave on this input; 0 for none."), resimulate);
            m_cursors.at(index) = timeField(
                index == 0 ? "cursorA" : "cursorB", index == 0 ? tr("Cursor A") : tr("Cursor B"),
                tr("The cursor's time. The preview follows cursor A."), [this, index] {
                    if (!m_cursors.at(index)->isModified())
                        return;
                    m_plot->setCursorTime(index, typedTime(m_cursors.at(index)).value_or(Nanoseconds()));
                    emit m_plot->cursorMoved(index, m_plot->cursorTime(index));
                });
        }
        m_measure = plainLabel();
        m_measure->setObjectName("cursorDistance");

        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(6, 6, 6, 4);
        column->setSpacing(4);
        column->addLayout(
            rowOf({plainLabel(tr("Span")), m_span, plainLabel(tr("Clock IN_1")), m_clocks[0],
                   plainLabel(tr("IN_2")), m_clocks[1], nullptr,
                   button("exportVcd", tr("Export VCD…"), tr("Save the diagram for PulseView or GTKWave"),
                          [this] { exportVcd(); })}));
        column->addWidget(m_plot, 1);
        column->addLayout(rowOf(
            {plainLabel("A"), m_cursors[0], plainLabel("B"), m_cursors[1], m_measure, nullptr,
             button("fitDiagram", tr("Fit"), tr("Show the whole span"), [this] { m_plot->zoomToFit(); })}));
        column->addWidget(
            hintLabel(tr("Click sets A and the preview, Shift+click sets B, the wheel zooms. Double-click "
                         "an input's lane to pulse it.")));
        connect(m_plot, &WaveformPlot::traceDoubleClicked, this, &DiagramTab::togglePulse);
        connect(m_plot, &WaveformPlot::cursorMoved, this, [this](int cursor, Nanoseconds time) {
            showCursors();
            if (cursor == 0)
                scrubTo(time);
        });
    }
    simulateAgain();
}

Stimulus DiagramTab::stimulus() const
{
    Stimulus stimulus = defaultStimulus(m_workbench.document().compilation().sequence());
    m_span->setPlaceholderText(formatDuration(std::chrono::floor<Microseconds>(stimulus.duration)));
    stimulus.duration = typedTime(m_span).value_or(stimulus.duration);
    for (const int input : {0, 1}) {
        TriggerDrive& drive = input == 0 ? stimulus.in1 : stimulus.in2;
        drive.pulses = m_pulses.at(input);
        if (!drive.pulses.empty())
            drive.clockPeriod = {};
        m_clocks.at(input)->setPlaceholderText(
            drive.clockPeriod.count() > 0 ? formatDuration(drive.clockPeriod) : tr("none"));
        drive.clockPeriod = typedTime(m_clocks.at(input)).value_or(drive.clockPeriod);
    }
    return stimulus;
}

void DiagramTab::simulateAgain()
{
    if (!isVisible() || m_plot == nullptr ||
        !m_workbench.project().chipset().can(Capability::PatternSequences))
        return;
    m_plot->setWaveforms(simulate(m_workbench.document().compilation().sequence(), stimulus()));
    if (const auto& showings = m_plot->waveforms().showings;
        m_plot->cursorTime(1).count() == 0 && !showings.empty())
        m_plot->setCursorTime(1, showings.front().periodEnd);
    showCursors();
}

void DiagramTab::togglePulse(const QString& trace, Nanoseconds time)
{
    if (!trace.startsWith("TRIG_IN_"))
        return;
    std::vector<Nanoseconds>& pulses = m_pulses.at(trace.endsWith(u'1') ? 0 : 1);
    const auto isUnderMouse = [&](Nanoseconds pulse) {
        return std::abs(m_plot->positionOf(trace, pulse).x() - m_plot->positionOf(trace, time).x()) <= 4;
    };
    if (std::erase_if(pulses, isUnderMouse) == 0)
        pulses.push_back(time);
    simulateAgain();
}

void DiagramTab::showCursors()
{
    for (const int cursor : {0, 1})
        m_cursors.at(cursor)->setText(formatDuration(m_plot->cursorTime(cursor)));
    const Nanoseconds distance = std::chrono::abs(m_plot->cursorTime(1) - m_plot->cursorTime(0));
    m_measure->setText(distance.count() == 0
                           ? QString()
                           : fill(tr("Between them: %1 (%2)"), formatDuration(distance),
                                  formatFrequency(1e9 / static_cast<double>(distance.count()))));
}

void DiagramTab::scrubTo(Nanoseconds time)
{
    const std::vector<Showing>& showings = m_plot->waveforms().showings;
    const auto after = std::ranges::upper_bound(showings, time, {}, &Showing::start);
    if (after != showings.begin())
        emit m_workbench.preview().momentRequested(std::prev(after)->entry, time - std::prev(after)->start);
}

void DiagramTab::exportVcd()
{
    const QString path = askFileToSave(this, tr("Export the timing diagram"), "sequence.vcd",
                                       tr("Value change dumps (*.vcd)"));
    if (!path.isEmpty() && m_workbench.attempt([&] { writeFile(path, vcdText(m_plot->waveforms())); }))
        emit m_workbench.notice(Verdict::Good, fill(tr("Exported %1."), path));
}

} // namespace mb
