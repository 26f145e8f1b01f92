#include "widgets/sequence/entry_table.h"

#include "engine/core/text.h"
#include "engine/project/sequence_edits.h"
#include "widgets/common/theme.h"
#include "widgets/sequence/entry_delegate.h"

#include <QDrag>
#include <QDragMoveEvent>
#include <QHeaderView>
#include <QMimeData>
#include <QPainter>
#include <QScopedValueRollback>

namespace mb {
namespace {

constexpr auto draggedRowsFormat = "application/x-mirrorbench-rows";

} // namespace

EntryTable::EntryTable(Workbench& workbench)
    : m_workbench(workbench), m_model(new EntryModel(workbench.document(), this))
{
    setObjectName("entries");
    setAccessibleName(tr("Sequence entries"));
    setModel(m_model);
    setItemDelegate(new EntryDelegate(*this));
    setSelectionBehavior(SelectRows);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setAlternatingRowColors(true);
    setShowGrid(false);
    setWordWrap(false);
    setIconSize({EntryModel::faultIconSide, EntryModel::faultIconSide});
    setTabKeyNavigation(false);
    setDragDropMode(DragDrop);
    setDropIndicatorShown(false);
    setHorizontalScrollMode(ScrollPerPixel);

    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(
        std::max(EntryModel::thumbnailSize.height(), fontMetrics().height()) + 4);

    horizontalHeader()->setHighlightSections(false);
    sizeColumns();
    connect(&workbench.document(), &Document::compiled, this, &EntryTable::sizeColumns);

    connect(&workbench.preview(), &PreviewState::entryShown, m_model, &EntryModel::setShownRow);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& current, const QModelIndex& previous) {
                // Qt makes the first row current when the table gets the focus, which is no request to pause.
                if (current.isValid() && hasFocus() && (previous.isValid() || current.row() > 0))
                    emit m_workbench.preview().entryRequested(current.row());
            });
    connect(this, &QTableView::clicked, this,
            [this](const QModelIndex& cell) { emit m_workbench.preview().entryRequested(cell.row()); });
    connect(&workbench.document(), &Document::projectChanged, this, [this] {
        if (!m_isChanging)
            abandonTyping();
    });
}

std::vector<int> EntryTable::selectedRows() const
{
    std::vector<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.push_back(row);
    }
    std::ranges::sort(rows);
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
}

void EntryTable::selectRows(int first, int count)
{
    const QModelIndex start = m_model->index(first, std::max(currentIndex().column(), 0));
    selectionModel()->setCurrentIndex(start, QItemSelectionModel::NoUpdate);
    selectionModel()->select(QItemSelection(start, start.siblingAtRow(first + count - 1)),
                             QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void EntryTable::toggleRow(int row)
{
    selectionModel()->select(m_model->index(row, 0), QItemSelectionModel::Toggle | QItemSelectionModel::Rows);
}

void EntryTable::goTo(int row, EntryColumn column)
{
    setFocus();
    selectionModel()->setCurrentIndex(m_model->index(row, static_cast<int>(column)),
                                      QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void EntryTable::beginTyping()
{
    m_beforeTyping = project().sequence.entries;
    m_typedNonsense = false;
}

void EntryTable::changeCells(const QModelIndex& cell, const EntryChange& change)
{
    std::vector<int> rows = selectedRows();
    if (!std::ranges::binary_search(rows, cell.row()))
        rows = {cell.row()};
    m_typedNonsense = !change;
    const QScopedValueRollback changing(m_isChanging, true);
    m_workbench.document().edit(
        fill(tr("Change %1"), titleOf(static_cast<EntryColumn>(cell.column())).title),
        [&](Project& project) {
            auto& entries = project.sequence.entries;
            if (m_beforeTyping)
                entries = *m_beforeTyping;
            for (const int row : rows) {
                if (change && row >= 0 && row < std::ssize(entries))
                    change(entries[row]);
            }
        },
        m_beforeTyping ? "typing" : "");
}

// The project changed under an open editor, whose row may now be another one.
void EntryTable::abandonTyping()
{
    if (!std::exchange(m_beforeTyping, std::nullopt))
        return;
    if (QWidget* editor = indexWidget(currentIndex()))
        QTableView::closeEditor(editor, QAbstractItemDelegate::NoHint);
    m_workbench.document().endGesture();
}

void EntryTable::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint)
{
    if (m_beforeTyping && hint == QAbstractItemDelegate::RevertModelCache) {
        changeCells(currentIndex(), nullptr);
    } else if (m_beforeTyping && m_typedNonsense) {
        emit m_workbench.notice(
            Verdict::Neutral,
            tr("That could not be read, so the value is as it was. Bits are 1 to 8, LEDs are "
               "letters out of rgb, and times look like 8333, 8.333 ms or 120 Hz."));
    }
    m_beforeTyping.reset();
    m_workbench.document().endGesture();
    QTableView::closeEditor(editor, hint);
}

QItemSelectionModel::SelectionFlags EntryTable::selectionCommand(const QModelIndex& index,
                                                                 const QEvent* event) const
{
    // A plain click on a value of a selected row keeps the selection, so that all its rows can be edited.
    const auto* mouse = dynamic_cast<const QMouseEvent*>(event);
    if (mouse != nullptr && mouse->type() != QEvent::MouseMove && mouse->modifiers() == Qt::NoModifier &&
        index.column() > 0 && selectionModel()->isSelected(index))
        return QItemSelectionModel::NoUpdate;
    return QTableView::selectionCommand(index, event);
}

void EntryTable::moveSelection(int before)
{
    const std::vector<int> rows = selectedRows();
    if (rows.empty())
        return;
    int landing = 0;
    m_workbench.document().edit(tr("Move entries"), [&](Project& project) {
        landing = moveEntries(project.sequence, rows, std::clamp(before, 0, m_model->rowCount()));
    });
    selectRows(landing, static_cast<int>(rows.size()));
}

int EntryTable::gapAt(int y) const
{
    const int row = rowAt(y + verticalHeader()->defaultSectionSize() / 2);
    return row < 0 ? m_model->rowCount() : row;
}

void EntryTable::startDrag(Qt::DropActions /*actions*/)
{
    auto* data = new QMimeData;
    data->setData(draggedRowsFormat, {});
    auto* drag = new QDrag(this);
    drag->setMimeData(data);
    drag->exec(Qt::MoveAction);
}

void EntryTable::dragEnterEvent(QDragEnterEvent* event)
{
    event->setAccepted(event->mimeData()->hasFormat(draggedRowsFormat));
}

void EntryTable::dragMoveEvent(QDragMoveEvent* event)
{
    QTableView::dragMoveEvent(event); // scrolls near the edges
    m_dropGap = gapAt(event->position().toPoint().y());
    event->acceptProposedAction();
    viewport()->update();
}

void EntryTable::dragLeaveEvent(QDragLeaveEvent* event)
{
    m_dropGap = -1;
    QTableView::dragLeaveEvent(event);
}

void EntryTable::dropEvent(QDropEvent* event)
{
    m_dropGap = -1;
    stopAutoScroll();
    moveSelection(gapAt(event->position().toPoint().y()));
    event->acceptProposedAction();
    viewport()->update();
}

void EntryTable::paintEvent(QPaintEvent* event)
{
    QTableView::paintEvent(event);
    QPainter painter(viewport());
    if (m_model->rowCount() == 0) {
        painter.setPen(mutedTextColor());
        painter.drawText(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("Drop pictures or a folder here, or add a generator on the Patterns page."));
    } else if (m_dropGap >= 0) {
        const int y = rowViewportPosition(0) + m_dropGap * verticalHeader()->defaultSectionSize();
        painter.fillRect(0, y - 1, viewport()->width(), 3, palette().text());
    }
}

// Room for a fault's icon is kept always, so that no column moves when one appears.
void EntryTable::sizeColumns()
{
    constexpr int padding = 8;
    constexpr int faultIconRoom = EntryModel::faultIconSide + 4;
    const auto fit = [this](EntryColumn column, const QString& widest, int more) {
        const auto index = static_cast<int>(column);
        setColumnWidth(index, std::max(fontMetrics().horizontalAdvance(widest) + padding + more,
                                       fontMetrics().horizontalAdvance(titleOf(column).title) + padding));
    };
    Microseconds longest{99'999};
    for (const SequenceEntry& entry : project().sequence.entries)
        longest = std::max({longest, entry.timing.exposure, entry.timing.period});
    const QString longestTime = fill(tr("%1 µs"), QString(toText(longest.count()).size(), u'0'));
    const Playback& sequence = m_workbench.document().compilation().sequence();
    const bool hasRanges =
        std::ranges::any_of(sequence.steps, [](const Step& step) { return step.bitDepth() > 1; });
    int lastPicture = 0;
    for (const Step& step : sequence.steps)
        lastPicture = std::max(lastPicture, step.picture);

    verticalHeader()->setFixedWidth(
        fontMetrics().horizontalAdvance("▸ " + toText(std::max(m_model->rowCount(), 10))) + 10);
    fit(EntryColumn::Planes, toText(lastPicture) + (hasRanges ? " · G0–G7" : " · G0"), 0);
    fit(EntryColumn::BitDepth, "8", faultIconRoom);
    fit(EntryColumn::Leds, {}, 54);
    fit(EntryColumn::Exposure, longestTime, faultIconRoom);
    fit(EntryColumn::Period, longestTime, faultIconRoom);
    fit(EntryColumn::Trigger, triggerTitle(Trigger::Internal), faultIconRoom);
    for (const EntryColumn flag : {EntryColumn::Invert, EntryColumn::BlackFill, EntryColumn::Share})
        fit(flag, {}, 0);
    constexpr int narrowestPatternColumn = 130;
    const int others = horizontalHeader()->length() - columnWidth(0);
    setColumnWidth(0, std::max(narrowestPatternColumn, viewport()->width() - others));
}

void EntryTable::resizeEvent(QResizeEvent* event)
{
    sizeColumns();
    QTableView::resizeEvent(event);
}

} // namespace mb
