#include "widgets/common/column_fit.h"

#include <QAbstractButton>
#include <QEvent>
#include <QHeaderView>
#include <QStyledItemDelegate>
#include <QTableView>
#include <QTreeView>

#include <algorithm>
#include <numeric>

namespace mb {
namespace {

constexpr int cellGap = 8;

/// Qt's own delegate asks a tree for the height of one line, however narrow the column.
class WrappingDelegate : public QStyledItemDelegate {
public:
    WrappingDelegate(QObject* parent, const QHeaderView* header)
        : QStyledItemDelegate(parent), m_header(header)
    {
    }

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        if (const QVariant given = index.data(Qt::SizeHintRole); given.isValid())
            return given.toSize();
        QStyleOptionViewItem inColumn = option;
        // Less the line of a table's grid.
        inColumn.rect = {0, 0, m_header->sectionSize(index.column()) - 1, 1};
        inColumn.features |= QStyleOptionViewItem::WrapText;
        return QStyledItemDelegate::sizeHint(inColumn, index) + QSize(0, 4);
    }

private:
    const QHeaderView* m_header;
};

struct WidthNeed {
    int wrapped = 0; ///< for the longest word
    int whole = 0;
};

WidthNeed widthNeedOf(const QAbstractItemView& view, const QModelIndex& cell)
{
    if (const auto* control = qobject_cast<QAbstractButton*>(view.indexWidget(cell)))
        return {control->sizeHint().width(), control->sizeHint().width()};
    const QFontMetrics metrics = view.fontMetrics();
    const int margin = 2 * (view.style()->pixelMetric(QStyle::PM_FocusFrameHMargin, nullptr, &view) + 1);
    const bool hasIcon = !cell.data(Qt::DecorationRole).value<QIcon>().isNull();
    const int around =
        margin + cellGap + (hasIcon ? margin + view.style()->pixelMetric(QStyle::PM_SmallIconSize) : 0);
    const QString text = cell.data().toString();
    // A file's name can be one endless word, which must not take the whole table.
    const int longestWord = std::min(metrics.boundingRect(QRect(0, 0, 1, 1), Qt::TextWordWrap, text).width(),
                                     28 * metrics.height());
    return {longestWord + around, metrics.size(0, text).width() + around};
}

} // namespace

ColumnFit::ColumnFit(QTableView* table, int spareColumn)
    : ColumnFit(table, table->horizontalHeader(), spareColumn)
{
    table->setWordWrap(true);
    table->verticalHeader()->setMinimumSectionSize(table->fontMetrics().height() + 7);
    connect(this, &ColumnFit::fitted, table, &QTableView::resizeRowsToContents);
}

ColumnFit::ColumnFit(QTreeView* tree, int spareColumn) : ColumnFit(tree, tree->header(), spareColumn)
{
    tree->setWordWrap(true);
    connect(this, &ColumnFit::fitted, tree, &QTreeView::doItemsLayout);
}

ColumnFit::ColumnFit(QAbstractItemView* view, QHeaderView* header, int spareColumn)
    : QObject(view), m_view(view), m_header(header), m_spareColumn(spareColumn),
      m_leastWidths(header->count())
{
    view->setItemDelegate(new WrappingDelegate(view, header));
    view->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    header->setStretchLastSection(false);
    header->setMinimumSectionSize(0);
    header->setSectionResizeMode(QHeaderView::Fixed);
    view->viewport()->installEventFilter(this);
    connect(view->model(), &QAbstractItemModel::dataChanged, this, &ColumnFit::fitSoon);
    connect(view->model(), &QAbstractItemModel::rowsInserted, this, &ColumnFit::fitSoon);
    connect(view->model(), &QAbstractItemModel::rowsRemoved, this, &ColumnFit::fitSoon);
    connect(view->model(), &QAbstractItemModel::headerDataChanged, this, &ColumnFit::fitSoon);
}

void ColumnFit::setLeastWidth(int column, int width)
{
    m_leastWidths.at(column) = width;
}

bool ColumnFit::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::Resize || event->type() == QEvent::Show)
        fitSoon();
    return false;
}

void ColumnFit::fitSoon()
{
    if (m_view->isVisible() && !std::exchange(m_isDue, true))
        QMetaObject::invokeMethod(this, &ColumnFit::fit, Qt::QueuedConnection);
}

void ColumnFit::fit()
{
    m_isDue = false;
    const std::vector<int> widths = columnWidths();
    for (int column = 0; column < std::ssize(widths); ++column)
        m_header->resizeSection(column, widths[column]);
    emit fitted();
}

std::vector<int> ColumnFit::columnWidths() const
{
    const QAbstractItemModel& model = *m_view->model();
    std::vector<WidthNeed> needs;
    for (int column = 0; column < m_header->count(); ++column) {
        const int least = std::max(m_header->isHidden() ? 0 : m_header->sectionSizeHint(column),
                                   column < std::ssize(m_leastWidths) ? m_leastWidths[column] : 0);
        WidthNeed need{least, least};
        for (int row = 0; row < model.rowCount(); ++row) {
            const WidthNeed cell = widthNeedOf(*m_view, model.index(row, column));
            need = {std::max(need.wrapped, cell.wrapped), std::max(need.whole, cell.whole)};
        }
        needs.push_back(m_header->isSectionHidden(column) ? WidthNeed() : need);
    }

    const int room = m_view->viewport()->width();
    std::vector<int> widths(needs.size());
    int spare = 0;
    for (int widest = room; widest >= 0; widest -= 2) {
        std::ranges::transform(needs, widths.begin(), [widest](const WidthNeed& need) {
            return std::max(need.wrapped, std::min(need.whole, widest));
        });
        spare = room - std::accumulate(widths.begin(), widths.end(), 0);
        if (spare >= 0)
            break;
    }
    if (m_spareColumn < std::ssize(widths))
        widths[m_spareColumn] += std::max(spare, 0);
    return widths;
}

} // namespace mb
