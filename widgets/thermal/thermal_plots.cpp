#include "widgets/thermal/thermal_plots.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/plot_style.h"
#include "widgets/common/theme.h"

#include <qcustomplot.h>

namespace mb {
namespace {

QCustomPlot* dutyPlot(const QString& name, const QString& title, const QString& yLabel)
{
    auto* plot = new QCustomPlot;
    describe(
        plot, name, title,
        Tr::tr("A landed duty cycle of 30/70 is a mirror that rests on its on side for 30 % of the time."));
    plot->setMinimumSize(260, 190);
    plot->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (int percent = 0; percent <= 100; percent += 25)
        ticker->addTick(percent, formatLandedDuty(percent));
    plot->xAxis->setTicker(ticker);
    plot->xAxis->setRange(-7, 107);
    plot->xAxis->setLabel(Tr::tr("Landed duty cycle, on/off"));
    plot->yAxis->setLabel(yLabel);
    followPalette(plot);
    return plot;
}

void drawDerating(QCustomPlot* plot, const ThermalAssessment& thermal)
{
    plot->clearGraphs();
    plot->clearItems();
    if (!thermal.curve)
        return;
    const DeratingCurve& curve = *thermal.curve;
    QCPGraph* limit = plot->addGraph();
    limit->setPen(QPen(seriesColor(0), 2, curve.enteredRange ? Qt::SolidLine : Qt::DashLine));
    QColor allowed = seriesColor(0);
    allowed.setAlpha(35);
    limit->setBrush(allowed);
    for (const CurvePoint& point : curve.points) {
        limit->addData(point.dutyPercent, point.limitC);
        limit->addData(100 - point.dutyPercent, point.limitC);
    }
    const double temperature = thermal.derating ? thermal.derating->temperatureC : curve.lowC();
    plot->yAxis->setRange(std::min(curve.lowC(), temperature) - 8, std::max(curve.highC(), temperature) + 6);
    if (!thermal.derating)
        return;

    const Derating& point = *thermal.derating;
    const QColor color = verdictColor(point.isOver() ? Verdict::Bad : Verdict::Good);
    QCPGraph* margin = plot->addGraph();
    margin->setPen(QPen(color, 2));
    margin->setData({point.dutyPercent, point.dutyPercent}, {point.temperatureC, point.limitC}, true);
    QCPGraph* dot = plot->addGraph();
    dot->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, color, 10));
    dot->addData(point.dutyPercent, point.temperatureC);
    auto* label = new QCPItemText(plot);
    label->setText(fill(Tr::tr("%1 °C %2"), toText(std::abs(point.marginC()), 1),
                        point.isOver() ? Tr::tr("over") : Tr::tr("to spare")));
    label->setColor(color);
    label->setFont(plot->font());
    label->setPadding({9, 0, 9, 0});
    label->position->setCoords(point.dutyPercent, point.temperatureC);
    label->setPositionAlignment(Qt::AlignVCenter | (point.dutyPercent < 50 ? Qt::AlignLeft : Qt::AlignRight));
}

QWidget* following(QCustomPlot* plot, const Document& document, const std::function<void()>& draw)
{
    QObject::connect(&document, &Document::assessmentChanged, plot, [plot, draw] {
        draw();
        plot->replot(QCustomPlot::rpQueuedReplot);
    });
    draw();
    return plot;
}

} // namespace

QWidget* createDeratingPlot(const Document& document)
{
    QCustomPlot* plot = dutyPlot("deratingPlot", Tr::tr("Derating curve"), Tr::tr("Long-term limit (°C)"));
    return following(plot, document,
                     [plot, &document] { drawDerating(plot, document.assessment()->thermal); });
}

QWidget* createDutyHistogram(const Document& document)
{
    QCustomPlot* plot = dutyPlot("dutyHistogram", Tr::tr("Mirrors by duty cycle"), Tr::tr("Mirrors"));
    // A few mirrors at 100/0 decide the limit, and would vanish on a linear scale.
    plot->yAxis->setScaleType(QCPAxis::stLogarithmic);
    plot->yAxis->setTicker(QSharedPointer<QCPAxisTickerLog>::create());
    plot->yAxis->setNumberFormat("eb");
    plot->yAxis->setNumberPrecision(0);
    plot->yAxis->setRange(0.2, 5e6);
    auto* bars = new QCPBars(plot->xAxis, plot->yAxis);
    bars->setWidth(1);
    bars->setPen(Qt::NoPen);
    bars->setBrush(seriesColor(0));
    return following(plot, document, [bars, &document] {
        bars->data()->clear();
        const auto& histogram = document.assessment()->duty().statistics.histogram;
        for (int percent = 0; percent < std::ssize(histogram); ++percent) {
            if (histogram.at(percent) > 0)
                bars->addData(percent, histogram.at(percent));
        }
    });
}

} // namespace mb
