#include "widgets/sequence/entry_delegate.h"

#include "widgets/common/theme.h"
#include "widgets/common/verdict.h"
#include "widgets/sequence/entry_table.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>

namespace mb {
namespace {

QRectF ledDot(const QRect& cell, Led led)
{
    constexpr double diameter = 16;
    const QPointF centre = QRectF(cell).center() + QPointF((static_cast<int>(led) - 1) * (diameter + 3), 0);
    return {centre - QPointF(diameter, diameter) / 2, QSizeF(diameter, diameter)};
}

void paintLedDots(QPainter& painter, const QRect& cell, LedSet leds, const QColor& unlit)
{
    QFont font = painter.font();
    font.setPixelSize(10);
    font.setBold(true);
    painter.setFont(font);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Led led : allLeds) {
        LedSet alone;
        alone[led] = true;

        painter.setPen(leds[led] ? ledColor(alone) : unlit);
        painter.setBrush(leds[led] ? QBrush(ledColor(alone)) : QBrush());
        painter.drawEllipse(ledDot(cell, led));
        painter.setPen(leds[led] ? QColor(Qt::white) : unlit);
        painter.drawText(ledDot(cell, led), Qt::AlignCenter, ledLetters(alone).toUpper());
    }
}

} // namespace

EntryDelegate::EntryDelegate(EntryTable& table) : QStyledItemDelegate(&table), m_table(table) {}

void EntryDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const
{
    const auto column = static_cast<EntryColumn>(index.column());
    const SequenceEntry* entry = m_table.entries().entryAt(index.row());
    if (entry == nullptr || (column != EntryColumn::Leds && flagOf(column, *entry) == nullptr)) {
        QStyledItemDelegate::paint(painter, option, index);
        return;
    }
    QStyleOptionViewItem cell = option;
    initStyleOption(&cell, index);
    cell.text.clear();
    cell.features.setFlag(QStyleOptionViewItem::HasCheckIndicator, false);
    const QStyle* style = m_table.style();
    style->drawControl(QStyle::CE_ItemViewItem, &cell, painter, &m_table);

    painter->save();
    if (column == EntryColumn::Leds) {
        const bool isSelected = option.state.testFlag(QStyle::State_Selected);
        paintLedDots(*painter, option.rect, entry->leds,
                     isSelected ? option.palette.color(QPalette::HighlightedText)
                                : QColor(128, 128, 128, 130));
    } else {
        const int side = style->pixelMetric(QStyle::PM_IndicatorWidth);
        cell.rect = QStyle::alignedRect(option.direction, Qt::AlignCenter, {side, side}, option.rect);
        cell.state = QStyle::State_Enabled | (entry->*flagOf(column) ? QStyle::State_On : QStyle::State_Off);
        style->drawPrimitive(QStyle::PE_IndicatorItemViewItemCheck, &cell, painter, &m_table);
    }
    painter->restore();
}

QWidget* EntryDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                     const QModelIndex& index) const
{
    const auto column = static_cast<EntryColumn>(index.column());
    const std::vector<EntryOption> options =
        optionsFor(m_table.project(), *m_table.entries().entryAt(index.row()), column);
    m_table.beginTyping();

    if (!options.empty()) {
        auto* list = new QComboBox(parent);
        for (const EntryOption& option : options)
            list->addItem(option.text);
        list->setCurrentIndex(
            static_cast<int>(std::ranges::find(options, true, &EntryOption::isCurrent) - options.begin()));
        list->view()->setMinimumWidth(list->view()->sizeHintForColumn(0) + 24);
        connect(list, &QComboBox::activated, this,
                [this, index, options](int chosen) { m_table.changeCells(index, options.at(chosen).apply); });
        return list;
    }

    auto* line = new QLineEdit(index.data().toString(), parent);
    line->setFrame(false);
    connect(line, &QLineEdit::textEdited, this, [this, line, index, column](const QString& text) {
        const EntryChange change = typedChange(column, text);
        line->setStyleSheet(change ? QString() : "color: " + verdictColor(Verdict::Bad).name());
        m_table.changeCells(index, change);
    });
    return line;
}

void EntryDelegate::updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option,
                                         const QModelIndex& index) const
{
    if (qobject_cast<QComboBox*>(editor) == nullptr) {
        QStyledItemDelegate::updateEditorGeometry(editor, option, index);
        return;
    }
    // A list needs room for its arrow, which it takes from the next column.
    QRect place = option.rect;
    place.setWidth(std::min(std::max(place.width(), editor->sizeHint().width()),
                            m_table.viewport()->width() - place.left()));
    editor->setGeometry(place);
}

bool EntryDelegate::editorEvent(QEvent* event, QAbstractItemModel* /*model*/,
                                const QStyleOptionViewItem& option, const QModelIndex& index)
{
    const SequenceEntry* entry = m_table.entries().entryAt(index.row());
    const auto column = static_cast<EntryColumn>(index.column());
    const auto* mouse = dynamic_cast<const QMouseEvent*>(event);
    const bool clicked = event->type() == QEvent::MouseButtonRelease && mouse->button() == Qt::LeftButton &&
                         mouse->modifiers() == Qt::NoModifier;
    const bool spaced =
        event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space;
    if (entry == nullptr)
        return false;

    if (const auto flag = flagOf(column, *entry); flag != nullptr && (clicked || spaced)) {
        m_table.changeCells(index, [column, set = !(entry->*flag)](SequenceEntry& changed) {
            if (const auto own = flagOf(column, changed))
                changed.*own = set;
        });
        return true;
    }
    for (const Led led : allLeds) {
        if (column != EntryColumn::Leds || mouse == nullptr ||
            !ledDot(option.rect, led).contains(mouse->position()))
            continue;
        if (clicked)
            m_table.changeCells(
                index, [led, lit = !entry->leds[led]](SequenceEntry& changed) { changed.leds[led] = lit; });
        return clicked || event->type() == QEvent::MouseButtonDblClick;
    }
    return false;
}

} // namespace mb
