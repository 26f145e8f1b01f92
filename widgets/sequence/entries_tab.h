#pragma once

#include "widgets/document/workbench.h"

#include <QWidget>

class QToolBar;

namespace mb {

class EntryTable;

/// The table of entries with its commands.
class EntriesTab : public QWidget {
    Q_OBJECT
public:
    explicit EntriesTab(Workbench& workbench);

    [[nodiscard]] EntryTable& table() const { return *m_table; }

private:
    enum class Needs { Nothing, Selection };

    QAction* addCommand(const char* name, const QString& text, const QKeySequence& keys, Needs needs,
                        const std::function<void()>& run);
    void addCommands();
    void insertAfterSelection(const QString& description,
                              const std::function<std::vector<SequenceEntry>(Project&)>& make);
    void addEntry();
    void duplicate();
    void remove();
    void copy() const;
    void paste();

    Workbench& m_workbench;
    EntryTable* m_table;
    QToolBar* m_tools;
};

} // namespace mb
