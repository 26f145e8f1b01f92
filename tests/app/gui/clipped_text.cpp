#include "tests/app/gui/clipped_text.h"

#include <QAbstractSpinBox>
#include <QComboBox>
#include <QGroupBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QStyleOption>
#include <QTabBar>
#include <QTextDocumentFragment>
#include <QToolBar>
#include <QToolButton>

namespace mb::test {
namespace {

/// Layouts round the fractional widths of text.
constexpr int clippingSlackPx = 1;

QString plainToolTip(const QString& toolTip)
{
    return Qt::mightBeRichText(toolTip) ? QTextDocumentFragment::fromHtml(toolTip).toPlainText() : toolTip;
}

/// Its class and name, and the name of the nearest ancestor if it has none.
QString widgetPlace(const QWidget& widget)
{
    const QWidget* named = &widget;
    const auto lacksName = [](const QWidget* one) {
        return one->objectName().isEmpty() || one->objectName().startsWith("qt_");
    };
    while (lacksName(named) && named->parentWidget() != nullptr)
        named = named->parentWidget();
    return widget.metaObject()->className() + QString(named == &widget ? " " : " in ") + named->objectName();
}

/// Whether the product has cut the text itself. "Save…" is no such case: its tooltip does not go on from it.
bool isElidedBeforehand(const QString& text, const QString& toolTip)
{
    const qsizetype cut = text.indexOf(u'…');
    if (cut < 0)
        return false;
    const bool isInsideWord = cut > 0 && cut + 1 < text.size() && text[cut - 1].isLetterOrNumber() &&
                              text[cut + 1].isLetterOrNumber();
    constexpr int longestCommand = 24;
    const QString whole = plainToolTip(toolTip);
    return isInsideWord || (cut > longestCommand && whole.contains(text.left(cut)) && !whole.contains(text));
}

class ClippingSearch {
public:
    explicit ClippingSearch(QStringList usersTexts) : m_usersTexts(std::move(usersTexts)) {}

    void examine(const QWidget& widget)
    {
        if (const auto* label = qobject_cast<const QLabel*>(&widget))
            examineLabel(*label);
        else if (const auto* button = qobject_cast<const QAbstractButton*>(&widget))
            examineButton(*button);
        else if (const auto* list = qobject_cast<const QComboBox*>(&widget))
            examineComboBox(*list);
        else if (const auto* line = qobject_cast<const QLineEdit*>(&widget))
            examineLine(*line);
        else if (const auto* tabs = qobject_cast<const QTabBar*>(&widget))
            examineTabs(*tabs);
        else if (const auto* group = qobject_cast<const QGroupBox*>(&widget))
            examineGroup(*group);
        else if (const auto* header = qobject_cast<const QHeaderView*>(&widget))
            examineHeader(*header);
        else if (const auto* view = qobject_cast<const QAbstractItemView*>(&widget))
            examineCells(*view);
        else if (const auto* bar = qobject_cast<const QToolBar*>(&widget))
            examineToolBar(*bar);
        examinePlace(widget);
        examineScrolling(widget);
    }

    QStringList faults;

private:
    void report(const char* kind, const QWidget& widget, const QString& text, const QString& toolTip = {})
    {
        const bool isExcused = std::ranges::any_of(m_usersTexts, [&](const QString& own) {
            return plainToolTip(toolTip).contains(own) && (text.contains(own) || text.contains(u'…'));
        });
        if (!isExcused)
            faults << QString("%1: %2: %3").arg(kind, widgetPlace(widget), text.simplified());
    }

    void require(QSize needed, QSize room, const char* kind, const QWidget& widget, const QString& text,
                 const QString& toolTip)
    {
        if (text.isEmpty())
            return;
        if (needed.width() > room.width() + clippingSlackPx ||
            needed.height() > room.height() + clippingSlackPx)
            report(kind, widget, text, toolTip);
        else if (isElidedBeforehand(text, toolTip))
            report("elided", widget, text, toolTip);
    }

    void examineLabel(const QLabel& label)
    {
        // Not the label's hints, which a minimum size or a subclass may have changed.
        const QSize room = label.contentsRect().size();
        const bool isRich = label.textFormat() == Qt::RichText ||
                            (label.textFormat() == Qt::AutoText && Qt::mightBeRichText(label.text()));
        const int flags =
            (label.wordWrap() ? Qt::TextWordWrap : 0) | (label.buddy() != nullptr ? Qt::TextShowMnemonic : 0);
        QSize needed = label.fontMetrics().boundingRect(QRect({}, room), flags, label.text()).size();
        if (isRich)
            needed =
                label.wordWrap() ? QSize(0, label.heightForWidth(label.width())) : label.QLabel::sizeHint();
        require(needed, room, "label", label, label.text(), label.toolTip());
    }

    void examineButton(const QAbstractButton& button)
    {
        const auto* tool = qobject_cast<const QToolButton*>(&button);
        if (tool != nullptr && tool->toolButtonStyle() == Qt::ToolButtonIconOnly && !tool->icon().isNull())
            return;
        QSize needed = button.fontMetrics().size(Qt::TextShowMnemonic, button.text());
        // A push button's hint has padding and a least width, which it can do without.
        if (const auto* push = qobject_cast<const QPushButton*>(&button)) {
            needed.rwidth() +=
                4 + (push->icon().isNull() ? 0 : push->iconSize().width() + 4) +
                (push->menu() != nullptr ? push->style()->pixelMetric(QStyle::PM_MenuButtonIndicator) : 0);
        } else {
            needed.setWidth(button.sizeHint().width());
        }
        require(needed, button.size(), "button", button, button.text(), button.toolTip());
    }

    /// Each item, as any of them may be chosen. An editable box has a line of its own.
    void examineComboBox(const QComboBox& box)
    {
        QStyleOptionComboBox option;
        option.initFrom(&box);
        option.editable = box.isEditable();
        option.frame = box.hasFrame();
        const int room =
            box.style()
                ->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, &box)
                .width();
        for (int index = 0; index < box.count() && !box.isEditable(); ++index) {
            const int icon = box.itemIcon(index).isNull() ? 0 : box.iconSize().width() + 4;
            const QSize needed = box.fontMetrics().size(0, box.itemText(index)) + QSize(icon + 2, 0);
            require(needed, {room, box.height()}, "combo box", box, box.itemText(index),
                    box.itemData(index, Qt::ToolTipRole).toString() + box.toolTip());
        }
    }

    /// Also the line inside a spin box.
    void examineLine(const QLineEdit& line)
    {
        QStyleOptionFrame option;
        option.initFrom(&line);
        option.lineWidth =
            line.hasFrame() ? line.style()->pixelMetric(QStyle::PM_DefaultFrameWidth, &option, &line) : 0;
        const QRect room = line.style()
                               ->subElementRect(QStyle::SE_LineEditContents, &option, &line)
                               .marginsRemoved(line.textMargins());
        const QString text = line.text().isEmpty() ? line.placeholderText() : line.text();
        require(line.fontMetrics().size(0, text) + QSize(3, 0), {room.width(), line.height()}, "field", line,
                text, line.toolTip());
    }

    void examineTabs(const QTabBar& tabs)
    {
        for (int index = 0; index < tabs.count(); ++index) {
            if (!tabs.isTabVisible(index))
                continue;
            const QSize needed =
                tabs.fontMetrics().size(Qt::TextShowMnemonic, tabs.tabText(index)) +
                QSize(tabs.style()->pixelMetric(QStyle::PM_TabBarTabHSpace, nullptr, &tabs), 0);
            require(needed, (tabs.tabRect(index) & tabs.rect()).size(), "tab", tabs, tabs.tabText(index),
                    tabs.tabToolTip(index));
        }
    }

    void examineGroup(const QGroupBox& group)
    {
        require(group.fontMetrics().size(Qt::TextShowMnemonic, group.title()), group.size(), "group title",
                group, group.title(), group.toolTip());
    }

    void examineHeader(const QHeaderView& header)
    {
        const int margins = 2 * header.style()->pixelMetric(QStyle::PM_HeaderMargin, nullptr, &header);
        for (int section = 0; section < header.count(); ++section) {
            if (header.isSectionHidden(section))
                continue;
            const QString text = header.model()->headerData(section, header.orientation()).toString();
            const QSize room = header.orientation() == Qt::Horizontal
                                   ? QSize(header.sectionSize(section), header.height())
                                   : QSize(header.width(), header.sectionSize(section));
            require(header.fontMetrics().size(0, text) + QSize(margins, 0), room, "header", header, text, {});
        }
    }

    void examineCells(const QAbstractItemView& view, const QModelIndex& parent = {})
    {
        const QAbstractItemModel* model = view.model();
        for (int row = 0; model != nullptr && row < model->rowCount(parent); ++row) {
            for (int column = 0; model->hasIndex(row, column, parent); ++column)
                examineCell(view, model->index(row, column, parent));
            if (view.inherits("QTreeView"))
                examineCells(view, model->index(row, 0, parent));
        }
    }

    void examineCell(const QAbstractItemView& view, const QModelIndex& cell)
    {
        QStyleOptionViewItem option;
        option.initFrom(&view);
        option.rect = view.visualRect(cell);
        option.text = cell.data().toString();
        if (option.rect.isEmpty() || option.text.isEmpty() || view.indexWidget(cell) != nullptr)
            return;
        const QVariant font = cell.data(Qt::FontRole);
        option.font = font.isValid() ? font.value<QFont>().resolve(view.font()) : view.font();
        option.features = QStyleOptionViewItem::HasDisplay;
        option.features.setFlag(QStyleOptionViewItem::HasCheckIndicator,
                                cell.data(Qt::CheckStateRole).isValid());
        const QVariant decoration = cell.data(Qt::DecorationRole);
        const bool isEmptyIcon =
            decoration.typeId() == QMetaType::QIcon && decoration.value<QIcon>().isNull();
        option.features.setFlag(QStyleOptionViewItem::HasDecoration, decoration.isValid() && !isEmptyIcon);
        const int smallIcon = view.style()->pixelMetric(QStyle::PM_SmallIconSize);
        option.decorationSize = view.iconSize().isValid() ? view.iconSize() : QSize(smallIcon, smallIcon);
        option.showDecorationSelected = true;
        if (const auto* list = qobject_cast<const QListView*>(&view);
            list != nullptr && list->viewMode() == QListView::IconMode)
            option.decorationPosition = QStyleOptionViewItem::Top;
        const int margin = view.style()->pixelMetric(QStyle::PM_FocusFrameHMargin, nullptr, &view) + 1;
        const QRect room = view.style()
                               ->subElementRect(QStyle::SE_ItemViewItemText, &option, &view)
                               .adjusted(margin, 0, -margin, 0);
        const QFontMetrics metrics(option.font);
        const QSize needed =
            metrics.boundingRect(room, view.property("wordWrap").toBool() ? Qt::TextWordWrap : 0, option.text)
                .size();
        require(needed, room.size(), "cell", view, option.text, cell.data(Qt::ToolTipRole).toString());
    }

    void examineToolBar(const QToolBar& bar)
    {
        for (QAction* action : bar.actions()) {
            const QWidget* control = bar.widgetForAction(action);
            if (action->isVisible() && !action->isSeparator() && control != nullptr && !control->isVisible())
                report("toolbar", bar, action->text().isEmpty() ? widgetPlace(*control) : action->text());
        }
    }

    void examinePlace(const QWidget& widget)
    {
        const QWidget* parent = widget.parentWidget();
        if (widget.isWindow() || widget.size().isEmpty())
            return;
        QRect room = parent->rect().marginsAdded(QMargins() + clippingSlackPx);
        // What is in a viewport can be scrolled to, in the directions that may have a scroll bar.
        const auto* area = qobject_cast<const QAbstractScrollArea*>(parent->parentWidget());
        if (area != nullptr && area->viewport() == parent) {
            if (area->verticalScrollBarPolicy() != Qt::ScrollBarAlwaysOff)
                room.adjust(0, -QWIDGETSIZE_MAX, 0, QWIDGETSIZE_MAX);
            if (area->horizontalScrollBarPolicy() != Qt::ScrollBarAlwaysOff)
                room.adjust(-QWIDGETSIZE_MAX, 0, QWIDGETSIZE_MAX, 0);
        }
        // A splitter's handle reaches over its neighbours to be easier to grab.
        if (!room.contains(widget.geometry()) && !widget.inherits("QSplitterHandle"))
            report("outside", widget, widget.property("text").toString());
    }

    /// A listing or a diagram may be wider than any screen; a form or a table must fit.
    void examineScrolling(const QWidget& widget)
    {
        const auto* area = qobject_cast<const QAbstractScrollArea*>(&widget);
        if (area == nullptr || widget.inherits("QHeaderView") ||
            !(widget.inherits("QScrollArea") || widget.inherits("QAbstractItemView")))
            return;
        if (area->horizontalScrollBar()->maximum() > 0)
            report("scroll bar", widget, "it is wider than its view");
        if (area->verticalScrollBar()->maximum() > 0 &&
            area->verticalScrollBarPolicy() == Qt::ScrollBarAlwaysOff)
            report("scroll bar", widget, "it is taller than its view, and cannot be scrolled");
    }

    QStringList m_usersTexts;
};

} // namespace

QStringList clippedTextIn(const QWidget& root, const QStringList& usersTexts)
{
    ClippingSearch search(usersTexts);
    search.examine(root);
    for (const QWidget* widget : root.findChildren<QWidget*>()) {
        if (widget->isVisible() && widget->window() == root.window())
            search.examine(*widget);
    }
    search.faults.removeDuplicates();
    return search.faults;
}

} // namespace mb::test
