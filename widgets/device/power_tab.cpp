#include "widgets/device/power_tab.h"

#include "engine/core/text.h"
#include "engine/power/power_limits.h"
#include "widgets/common/controls.h"
#include "widgets/common/figure_table.h"
#include "widgets/common/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>

namespace mb {
namespace {

class PowerDiagram : public QWidget {
public:
    explicit PowerDiagram(PowerOrder order) : m_order(std::move(order))
    {
        describe(this, "powerDiagram", Tr::tr("Power order"), Tr::tr("Not to scale. ") + m_order.source);
        setMinimumSize(300, laneHeight * (int(m_order.traces.size()) + 1));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        int nameWidth = 0;
        for (const PowerOrder::Signal& trace : m_order.traces)
            nameWidth = std::max(nameWidth, fontMetrics().horizontalAdvance(trace.name) + 10);
        const double stepWidth = double(width() - nameWidth) / double(m_order.steps.size());
        const double lane = height() / (double(m_order.traces.size()) + 1);
        const auto xOf = [&](int step) { return nameWidth + (step + 0.5) * stepWidth; };

        for (int step = 0; step < m_order.steps.size(); ++step) {
            painter.setPen(gridColor());
            painter.drawLine(QLineF(xOf(step), lane, xOf(step), height()));
            painter.setPen(palette().color(QPalette::Text));
            painter.drawText(QRectF(xOf(step) - 15, 0, 30, lane), Qt::AlignCenter, toText(step + 1));
        }
        for (int index = 0; const PowerOrder::Signal& trace : m_order.traces) {
            const double high = (index + 1.2) * lane;
            const double low = high + 0.6 * lane;
            const double slope = stepWidth / 6;
            painter.setPen(palette().color(QPalette::Text));
            painter.drawText(QRectF(0, high - lane, nameWidth - 8, 2.6 * lane),
                             Qt::AlignRight | Qt::AlignVCenter, trace.name);
            painter.setPen(QPen(seriesColor(index++), 2));
            painter.drawPolyline(QPolygonF({{double(nameWidth), low},
                                            {xOf(trace.upAt) - slope, low},
                                            {xOf(trace.upAt) + slope, high},
                                            {xOf(trace.downAt) - slope, high},
                                            {xOf(trace.downAt) + slope, low},
                                            {double(width()), low}}));
        }
    }

private:
    static constexpr int laneHeight = 24;
    PowerOrder m_order;
};

} // namespace

PowerTab::PowerTab(Document& document)
    : m_document(document), m_table(new FigureTable({tr("Rail, delay or part"), tr("Yours"), tr("Allowed")}))
{
    const PowerOrder order = powerOrder(document.project().chipset());
    QStringList steps;
    for (const QString& step : order.steps)
        steps << fill("%1. %2", steps.size() + 1, step);
    QLabel* legend = plainLabel(steps.join(u'\n'));
    legend->setWordWrap(true);
    describe(m_table, "powerLimits", tr("Power limits"), {});
    connect(m_table, &FigureTable::entered, this, [this](const QString& key, std::optional<double> value) {
        m_document.edit(tr("Enter a board figure"),
                        [&](Project& project) { enterBoardValue(project, key, value); });
    });
    connect(&document, &Document::projectChanged, this, &PowerTab::refresh);
    refresh();

    auto* content = new QWidget;
    content->setLayout(
        columnOf({new PowerDiagram(order), legend,
                  hintLabel(tr("Enter what you measure on your board. An empty row is not checked.")),
                  m_table, nullptr}));
    setFrameShape(NoFrame);
    setWidgetResizable(true);
    setWidget(content);
}

void PowerTab::refresh()
{
    std::vector<FigureTable::Row> rows;
    for (const PowerCheck& check : powerChecks(m_document.project())) {
        const Verdict broken = check.estimated ? Verdict::Caution : Verdict::Bad;
        rows.push_back({.key = check.isDerived ? QString() : check.key,
                        .label = check.label,
                        .value = check.value,
                        .unit = check.unit,
                        .remark = (check.isBroken() ? tr("Outside: ") : QString()) + check.allowedText() +
                                  (check.estimated ? tr(" (estimated)") : QString()),
                        .source = check.source,
                        .verdict = check.value ? std::optional(check.isBroken() ? broken : Verdict::Good)
                                               : std::nullopt});
    }
    m_table->setRows(rows);
}

} // namespace mb
