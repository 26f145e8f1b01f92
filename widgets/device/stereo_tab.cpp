#include "widgets/device/stereo_tab.h"

#include "engine/core/text.h"
#include "engine/video/stereo.h"
#include "widgets/common/controls.h"
#include "widgets/sequence/waveform_plot.h"

#include <QBoxLayout>
#include <QLabel>

namespace mb {

QWidget* createStereoTab(Document& document)
{
    auto* plot = new WaveformPlot;
    plot->setObjectName("stereoDiagram");
    QLabel* remark = hintLabel();
    QLabel* distance = plainLabel(Tr::tr("Click and Shift-click to measure; the wheel zooms."));
    const auto refresh = [&document, plot, remark] {
        if (!hasStereo(document.project().chipset()))
            return;
        const StereoTiming timing = stereoTiming(document.project());
        plot->setWaveforms(timing.waveforms);
        remark->setText(timing.remark);
    };
    QObject::connect(&document, &Document::projectChanged, plot, refresh);
    QObject::connect(plot, &WaveformPlot::cursorMoved, distance, [plot, distance] {
        distance->setText(fill(Tr::tr("Between the cursors: %1"),
                               formatDuration(std::chrono::abs(plot->cursorTime(1) - plot->cursorTime(0)))));
    });
    refresh();
    QBoxLayout* column = columnOf({plot, distance, remark});
    column->setStretch(0, 1);
    auto* tab = new QWidget;
    tab->setLayout(column);
    return tab;
}

} // namespace mb
