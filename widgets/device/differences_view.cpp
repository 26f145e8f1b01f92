#include "widgets/device/differences_view.h"

#include "engine/core/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/text_table.h"
#include "widgets/device/device_match.h"
#include "widgets/device/indication.h"
#include <QBoxLayout>
#include <QHeaderView>
#include <span>

namespace mb {

TextTable* createSideBySideTable()
{
    auto* table = new TextTable({Tr::tr("What"), Tr::tr("On the device"), Tr::tr("In the project")});
    table->setWordWrap(true);
    table->setTextElideMode(Qt::ElideNone);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    QObject::connect(table->horizontalHeader(), &QHeaderView::sectionResized, table,
                     &QTableView::resizeRowsToContents);
    return table;
}

std::vector<QStringList> differenceRows(const DeviceMatch& match)
{
    constexpr std::size_t mostRows = 200;
    if (!match.comparison())
        return {};
    const std::vector<Difference>& differences = match.comparison()->differences;
    std::vector<QStringList> rows;
    for (const Difference& difference : std::span(differences).first(std::min(differences.size(), mostRows)))
        rows.push_back({difference.what, difference.onDevice, difference.inProject});
    if (differences.size() > mostRows)
        rows.push_back({fill(Tr::tr("and %1 more"), differences.size() - mostRows)});
    return rows;
}

DifferencesPopup::DifferencesPopup(const DeviceMatch& match, QWidget* anchor)
    : QFrame(anchor, Qt::Popup), m_match(match), m_summary(new VerdictLabel), m_table(createSideBySideTable())
{
    setObjectName("differencesPopup");
    setFrameShape(StyledPanel);
    // The click that closes it must not open it again.
    setAttribute(Qt::WA_NoMouseReplay);
    m_summary->setObjectName("differencesSummary");
    m_summary->setMinimumHeight(3 * fontMetrics().height());
    describe(m_table, "differences", tr("Differences"), {});
    QBoxLayout* column = columnOf({m_summary, m_table});
    column->setStretch(1, 1);
    setLayout(column);
    connect(&match, &DeviceMatch::changed, this, [this] {
        if (isVisible())
            refresh();
    });
}

void DifferencesPopup::open()
{
    const QWidget* anchor = parentWidget();
    resize(QSize(760, 360).boundedTo(anchor->window()->size()));
    const QPoint corner = anchor->mapToGlobal(QPoint(anchor->width(), anchor->height()));
    move(std::max(corner.x() - width(), anchor->window()->geometry().left()), corner.y());
    refresh();
    show();
    m_table->setFocus();
}

void DifferencesPopup::refresh()
{
    if (m_match.isPending())
        m_summary->set(Verdict::Neutral, comparingIndication().text);
    else
        m_summary->set(matchIndication(m_match).verdict,
                       m_match.comparison() ? m_match.comparison()->summary() : m_match.whyUnknown());
    m_table->setRows(differenceRows(m_match));
}

} // namespace mb
