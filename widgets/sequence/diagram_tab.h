#pragma once

#include "engine/playback/waveforms.h"
#include "widgets/document/workbench.h"

#include <QWidget>

#include <array>

class QLabel;
class QLineEdit;

namespace mb {

class WaveformPlot;

/// The timing diagram of the sequence, with what drives its trigger inputs. It works only while it is shown.
class DiagramTab : public QWidget {
    Q_OBJECT
public:
    explicit DiagramTab(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLineEdit* timeField(const QString& name, const QString& title, const QString& help,
                         std::function<void()> edited);
    [[nodiscard]] Stimulus stimulus() const;
    void simulateAgain();
    void togglePulse(const QString& trace, Nanoseconds time);
    void showCursors();
    void scrubTo(Nanoseconds time);
    void exportVcd();

    Workbench& m_workbench;
    WaveformPlot* m_plot = nullptr;
    QLineEdit* m_span = nullptr;
    std::array<QLineEdit*, 2> m_clocks{};
    std::array<QLineEdit*, 2> m_cursors{};
    std::array<std::vector<Nanoseconds>, 2> m_pulses;
    QLabel* m_measure = nullptr;
};

} // namespace mb
