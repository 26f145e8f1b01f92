#pragma once

#include "app/gui/main_window.h"
#include "engine/project/examples.h"
#include "tests/support/answer_dialog.h"
#include "tests/support/test_support.h"
#include "widgets/sequence/entry_columns.h"

namespace mb::test {

/// The real main window, and a user's hands on it. Each action waits for the work that it starts.
class WindowDriver {
public:
    explicit WindowDriver(const QString& example = "gray-code");

    /// Opens the pages until one has the control, and brings it into view. A test ends if none has.
    template <typename Control = QWidget>
    Control& find(const QString& name)
    {
        return dynamic_cast<Control&>(findObject(name));
    }

    /// These return what the dialogs said.
    QString click(const QString& button, const QStringList& answers = {});
    QString trigger(const QString& action, const QStringList& answers = {});
    QString choose(const QString& comboBox, const QString& item, const QStringList& answers = {});
    QString drop(const QStringList& paths, const QStringList& answers = {});
    /// Into a spin box or a line, ending with Return.
    void type(const QString& control, const QString& text);
    /// Leaves the cell's editor open.
    void typeInCell(int row, EntryColumn column, const QString& text);
    void pressInEditor(Qt::Key key);
    static void settle();

    /// Of a label, a verdict or a log.
    QString text(const QString& name);
    Document& document() { return window.workbench().document(); }
    const Project& project() { return window.workbench().project(); }
    QStringList problems() { return codesOf(document().findings()); }
    Program deviceProgram() { return window.workbench().preview().deviceProgram().value_or(Program()); }

    MainWindow window;

private:
    QObject& findObject(const QString& name);
    QString answering(const QStringList& answers, const std::function<void()>& action);
};

} // namespace mb::test
