#pragma once

#include "app/gui/main_window.h"
#include "engine/workflow/examples.h"
#include "tests/support/answer_dialog.h"
#include "tests/support/test_support.h"
#include "widgets/sequence/entry_columns.h"

namespace mb::test {

/// The real main window, and a user's hands on it. Each action waits for the work that it starts.
class WindowDriver {
public:
    explicit WindowDriver(const QString& example = "gray-code");
    /// Fails the test if there were unexpected failures that it has not taken.
    ~WindowDriver();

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
    /// Leaves the focus in the field, and the text without Return.
    void typeOnly(const QString& control, const QString& text);
    /// To whatever has the focus.
    QString press(const QKeySequence& keys, const QStringList& answers = {});
    /// As press(), but with no turn of the event loop, so that no work can end meanwhile.
    void pressAtOnce(const QKeySequence& keys);
    /// Leaves the cell's editor open.
    void typeInCell(int row, EntryColumn column, const QString& text);
    void pressInEditor(Qt::Key key);
    static void settle();

    /// Of a label, a verdict or a log. "notice" is the newest one, or the last that was posted if all have
    /// left.
    QString text(const QString& name);
    Document& document() { return window.workbench().document(); }
    const Project& project() { return window.workbench().project(); }
    QStringList problems() { return codesOf(document().findings()); }
    Playback devicePlayback() { return window.workbench().preview().devicePlayback().value_or(Playback()); }
    QStringList takeFailures() { return std::exchange(m_failures, {}); }

    MainWindow window;

private:
    void activate();
    QObject& findObject(const QString& name);
    QString answering(const QStringList& answers, const std::function<void()>& action);

    QStringList m_failures;
    QString m_lastNotice;
    QObject m_listener;
};

} // namespace mb::test
