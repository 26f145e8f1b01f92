#include "widgets/sequence/entries_tab.h"

#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/project/sequence_edits.h"
#include "engine/workflow/sequence_csv.h"
#include "widgets/common/controls.h"
#include "widgets/common/theme.h"
#include "widgets/sequence/entry_table.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QToolBar>

namespace mb {

EntriesTab::EntriesTab(Workbench& workbench)
    : m_workbench(workbench), m_table(new EntryTable(workbench)), m_tools(new QToolBar)
{
    m_tools->setIconSize({16, 16});
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
    addCommands();

    QBoxLayout* column = columnOf({m_tools, m_table});
    column->setContentsMargins(6, 2, 6, 4);
    column->setSpacing(3);
    setLayout(column);

    connect(&workbench.document(), &Document::replaced, this, [this] {
        m_table->clearSelection();
        m_table->scrollToTop();
    });
}

QAction* EntriesTab::addCommand(const char* name, const QString& text, const QKeySequence& keys, Needs needs,
                                const std::function<void()>& run)
{
    QAction* action = m_table->addAction(text, keys, this, [this, run] { m_workbench.attempt(run); });
    action->setObjectName(name);
    action->setShortcutContext(Qt::WidgetShortcut);
    if (!keys.isEmpty())
        action->setToolTip(fill("%1 (%2)", text, keys.toString(QKeySequence::NativeText)));
    if (needs == Needs::Selection) {
        action->setEnabled(false);
        connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, action,
                [this, action] { action->setEnabled(m_table->selectionModel()->hasSelection()); });
    }
    return action;
}

void EntriesTab::addCommands()
{
    const auto withIcon = [this](const QString& icon, QAction* action) {
        action->setIcon(themedIcon(icon));
        m_tools->addAction(action);
    };
    const auto moveBy = [this](int step) {
        if (const std::vector<int> rows = m_table->selectedRows(); !rows.empty())
            m_table->moveSelection(step < 0 ? rows.front() - 1 : rows.back() + 2);
    };
    withIcon("add", addCommand("addEntry", tr("Add an entry"), Qt::Key_Insert, Needs::Nothing,
                               [this] { addEntry(); }));
    withIcon("duplicate", addCommand("duplicateEntries", tr("Duplicate"), QKeySequence("Ctrl+D"),
                                     Needs::Selection, [this] { duplicate(); }));
    withIcon("remove", addCommand("removeEntries", tr("Remove"), QKeySequence::Delete, Needs::Selection,
                                  [this] { remove(); }));
    withIcon("up", addCommand("moveEntriesUp", tr("Move up"), QKeySequence("Alt+Up"), Needs::Selection,
                              [moveBy] { moveBy(-1); }));
    withIcon("down", addCommand("moveEntriesDown", tr("Move down"), QKeySequence("Alt+Down"),
                                Needs::Selection, [moveBy] { moveBy(1); }));
    m_tools->addSeparator();
    addCommand("cutEntries", tr("Cut"), QKeySequence::Cut, Needs::Selection, [this] {
        copy();
        remove();
    });
    m_tools->addAction(
        addCommand("copyEntries", tr("Copy"), QKeySequence::Copy, Needs::Selection, [this] { copy(); }));
    m_tools->addAction(
        addCommand("pasteEntries", tr("Paste"), QKeySequence::Paste, Needs::Nothing, [this] { paste(); }));
    m_tools->addSeparator();
    QAction* fastest = addCommand("fastest", tr("As fast as is legal"), {}, Needs::Nothing, [this] {
        const std::vector<int> rows = m_table->selectedRows();
        m_workbench.document().edit(tr("As fast as is legal"), [&](Project& project) {
            sequencingOf(project.chipset())
                .makeAsFastAsLegal(project, rows.size() > 1 ? rows : std::vector<int>());
        });
    });
    fastest->setToolTip(
        tr("Give every entry the shortest times that break no rule; with several selected, only those"));
    m_tools->addAction(fastest);
}

void EntriesTab::insertAfterSelection(const QString& description,
                                      const std::function<std::vector<SequenceEntry>(Project&)>& make)
{
    const std::vector<int> rows = m_table->selectedRows();
    const int before = rows.empty() ? m_table->entries().rowCount() : rows.back() + 1;
    int count = 0;
    m_workbench.document().edit(description, [&](Project& project) {
        const std::vector<SequenceEntry> entries = make(project);
        insertEntries(project.sequence, before, entries);
        count = static_cast<int>(entries.size());
    });
    m_table->selectRows(before, count);
}

void EntriesTab::addEntry()
{
    const std::vector<int> rows = m_table->selectedRows();
    const int model = rows.empty() ? m_table->entries().rowCount() - 1 : rows.back();
    insertAfterSelection(tr("Add entry"),
                         [model](const Project& project) { return std::vector{whiteEntry(project, model)}; });
}

void EntriesTab::duplicate()
{
    insertAfterSelection(tr("Duplicate entries"), [this](const Project& project) {
        std::vector<SequenceEntry> copies;
        for (const int row : m_table->selectedRows())
            copies.push_back(project.sequence.entries.at(row));
        return copies;
    });
}

void EntriesTab::remove()
{
    const std::vector<int> rows = m_table->selectedRows();
    m_workbench.document().edit(tr("Remove entries"),
                                [&](Project& project) { removeEntries(project.sequence, rows); });
    if (!rows.empty())
        m_table->selectRows(std::min(rows.front(), m_table->entries().rowCount() - 1), 1);
}

void EntriesTab::copy() const
{
    QGuiApplication::clipboard()->setText(
        sequenceClipboardText(m_workbench.project(), m_table->selectedRows()));
}

void EntriesTab::paste()
{
    QString text = QGuiApplication::clipboard()->text().replace("\r\n", "\n");
    while (text.endsWith(u'\n'))
        text.chop(1);

    // One column of a spreadsheet goes into the current column; whole rows become new entries.
    const QModelIndex cell = m_table->currentIndex();
    const auto column = static_cast<EntryColumn>(cell.column());
    const QStringList values = text.split(u'\n');
    const auto isValue = [column](const QString& value) {
        return !value.isEmpty() && typedChange(column, value);
    };
    if (cell.isValid() && std::ranges::all_of(values, isValue)) {
        if (values.size() == 1) {
            m_table->changeCells(cell, typedChange(column, text));
            return;
        }
        if (const int room = m_table->entries().rowCount() - cell.row(); values.size() > room)
            throw InputError(tr("Clipboard"),
                             fill(tr("it has %1 values, but only %2 entries follow."), values.size(), room));
        m_workbench.document().edit(tr("Paste values"), [&](Project& project) {
            for (int index = 0; index < values.size(); ++index)
                typedChange(column, values[index])(project.sequence.entries[cell.row() + index]);
        });
        return;
    }
    const QString path = m_workbench.document().path();
    insertAfterSelection(tr("Paste entries"), [&](Project& project) {
        SequenceRows rows = readSequenceRows(project, text, tr("Clipboard"),
                                             path.isEmpty() ? QDir::current() : QFileInfo(path).absoluteDir(),
                                             CsvTable::Header::Optional);
        if (!rows.findings.empty())
            emit m_workbench.notice(verdictOf(rows.findings), rows.findings.front().message);
        return rows.entries;
    });
}

} // namespace mb
