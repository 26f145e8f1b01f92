#pragma once

#include "engine/playback/waveforms.h"
#include "widgets/document/page.h"

class QLabel;
class QPushButton;

namespace mb {

class DurationField;
class EntryTable;
class VerdictLabel;
class WaveformPlot;

/// The timing diagram of the sequence, with what drives its trigger inputs. It works only while it is shown.
class DiagramTab : public Page {
    Q_OBJECT

public:
    /// The two share their selection.
    DiagramTab(Workbench& workbench, EntryTable& table);

protected:
    QWidget* createContent() override;
    void showEvent(QShowEvent* event) override;

private:
    QWidget* createInputRow();
    QWidget* createCursorRow();
    [[nodiscard]] Stimulus stimulus() const;
    void simulateAgain();
    void togglePulse(const QString& trace, Nanoseconds time);
    void showCursors();
    void scrubTo(Nanoseconds time);
    void followSelection();
    void dragEdge(const QString& trace, int entry, Microseconds length);
    void endEdgeDrag(bool isKept);
    void exportVcd();

    EntryTable& m_table;
    WaveformPlot* m_plot = nullptr;
    DurationField* m_spanField = nullptr;
    std::array<DurationField*, 2> m_cursorFields{};
    QLabel* m_measure = nullptr;
    QPushButton* m_nextFault = nullptr;
    VerdictLabel* m_faults = nullptr;
    QLabel* m_spareTime = nullptr;
    std::optional<Microseconds> m_span;
    std::array<std::vector<Nanoseconds>, 2> m_pulses;
    std::optional<std::vector<SequenceEntry>> m_beforeDrag;
};

} // namespace mb
