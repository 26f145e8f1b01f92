#include "tests/app/gui/window_driver.h"

#include "widgets/common/failures.h"
#include "widgets/document/page.h"
#include "widgets/shell/page_stack.h"

#include "app/gui/application.h"
#include <QAbstractButton>
#include <QAction>
#include <QComboBox>
#include <QDockWidget>
#include <QDropEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTableView>

namespace mb::test {

namespace {

std::unique_ptr<QCoreApplication> makeProductApplication(int& argc, char** argv)
{
    return std::make_unique<Application>(argc, argv);
}

void openDockAround(const QObject& control)
{
    for (QObject* outer = control.parent(); outer != nullptr; outer = outer->parent()) {
        if (auto* dock = qobject_cast<QDockWidget*>(outer); dock != nullptr && dock->isHidden()) {
            dock->show();
            WindowDriver::settle();
        }
    }
}

[[maybe_unused]] const bool usesProductApplication =
    (applicationFactory() = makeProductApplication) != nullptr;

} // namespace

WindowDriver::WindowDriver(const QString& example) : window({findExample(example).project()}, {})
{
    QObject::connect(&UnexpectedFailures::instance(), &UnexpectedFailures::occurred, &m_listener,
                     [this](const QString& message) { m_failures << message; });
    QObject::connect(&window.workbench(), &Workbench::notice, &m_listener,
                     [this](Verdict, const QString& said) { m_lastNotice = said; });
    window.show();
    static_cast<void>(QTest::qWaitForWindowActive(&window));
    settle();
}

WindowDriver::~WindowDriver()
{
    if (!m_failures.isEmpty())
        QTest::qFail(qPrintable("unexpected failures: " + m_failures.join("; ")), __FILE__, __LINE__);
}

// With no window manager, nothing does so after a dialog.
void WindowDriver::activate()
{
    if (window.isActiveWindow())
        return;
    window.activateWindow();
    static_cast<void>(QTest::qWaitForWindowActive(&window));
}

void WindowDriver::settle()
{
    // One piece of work often starts the next through the event loop.
    for (int quiet = 0; quiet < 3; ++quiet) {
        QTest::qWait(2);
        quiet = Job::anyRunning() ? -1 : quiet;
    }
}

QObject& WindowDriver::findObject(const QString& name)
{
    PageStack& pages = window.pages();
    for (const QString& page : QStringList{pages.currentName()} + pages.visibleNames()) {
        pages.showPage(page);
        if (auto* target = pages.currentPage()->findChild<QWidget*>(name)) {
            pages.currentPage()->Page::reveal({page, name});
            settle();
            return *target;
        }
        if (auto* target = window.findChild<QObject*>(name);
            target != nullptr && !pages.isAncestorOf(qobject_cast<QWidget*>(target))) {
            openDockAround(*target);
            return *target;
        }
    }
    qFatal("the window has no %s", qPrintable(name));
}

QString WindowDriver::answering(const QStringList& answers, const std::function<void()>& action)
{
    const DialogAnswers user(answers);
    action();
    settle();
    if (!user.allGiven())
        QTest::qFail(
            qPrintable("a dialog did not come for: " + answers.join(", ") + "\nAsked: " + user.questions()),
            __FILE__, __LINE__);
    return user.questions();
}

QString WindowDriver::click(const QString& button, const QStringList& answers)
{
    return answering(answers, [&target = find<QAbstractButton>(button)] {
        QTest::mouseClick(&target, Qt::LeftButton, {}, {8, target.height() / 2});
    });
}

QString WindowDriver::trigger(const QString& action, const QStringList& answers)
{
    return answering(answers, [&target = find<QAction>(action)] { target.trigger(); });
}

QString WindowDriver::choose(const QString& comboBox, const QString& item, const QStringList& answers)
{
    return answering(answers, [&box = find<QComboBox>(comboBox), &item] {
        box.setCurrentIndex(box.findText(item, Qt::MatchContains));
        emit box.activated(box.currentIndex());
    });
}

QString WindowDriver::drop(const QStringList& paths, const QStringList& answers)
{
    QList<QUrl> urls;
    for (const QString& path : paths)
        urls << QUrl::fromLocalFile(path);
    QMimeData data;
    data.setUrls(urls);
    return answering(answers, [&] {
        QDragEnterEvent enter({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent release({5, 5}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&window, &enter);
        QCoreApplication::sendEvent(&window, &release);
    });
}

void WindowDriver::type(const QString& control, const QString& text)
{
    QWidget& field = find(control);
    QTest::keySequence(&field, QKeySequence::SelectAll);
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Return);
    settle();
}

void WindowDriver::typeOnly(const QString& control, const QString& text)
{
    activate();
    QWidget& field = find(control);
    QTest::keySequence(&field, QKeySequence::SelectAll);
    QTest::keyClicks(&field, text);
    settle();
}

QString WindowDriver::press(const QKeySequence& keys, const QStringList& answers)
{
    activate();
    return answering(answers, [&] { pressAtOnce(keys); });
}

void WindowDriver::pressAtOnce(const QKeySequence& keys)
{
    QTest::keySequence(window.focusWidget() != nullptr ? window.focusWidget() : &window, keys);
}

void WindowDriver::typeInCell(int row, EntryColumn column, const QString& text)
{
    auto& table = find<QTableView>("entries");
    const QModelIndex cell = table.model()->index(row, static_cast<int>(column));
    table.selectionModel()->setCurrentIndex(cell, table.selectionModel()->isSelected(cell)
                                                      ? QItemSelectionModel::NoUpdate
                                                      : QItemSelectionModel::ClearAndSelect |
                                                            QItemSelectionModel::Rows);
    QTest::keyClick(&table, Qt::Key_F2);
    QWidget* editor = table.indexWidget(cell);
    QTest::keySequence(editor, QKeySequence::SelectAll);
    QTest::keyClicks(editor, text);
    settle();
}

void WindowDriver::pressInEditor(Qt::Key key)
{
    auto& table = *window.findChild<QTableView*>("entries");
    QTest::keyClick(table.indexWidget(table.currentIndex()), key);
    settle();
}

QString WindowDriver::text(const QString& name)
{
    // Good news leaves by itself, which on a slow machine may be before the test looks.
    if (name == "notice" && window.findChild<QWidget*>(name) == nullptr)
        return m_lastNotice;
    QWidget& target = find(name);
    if (const auto* verdict = qobject_cast<VerdictLabel*>(&target))
        return verdict->text();
    return target.property("text").toString() + target.property("plainText").toString();
}

} // namespace mb::test
