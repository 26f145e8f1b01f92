#include "tests/app/gui/clipped_text.h"
#include "tests/app/gui/page_walk.h"
#include "widgets/preview/preview_panel.h"
#include "widgets/shell/notice_banner.h"
#include "widgets/shell/page_stack.h"

#include <QAbstractButton>
#include <QDockWidget>
#include <QSettings>
#include <QStatusBar>
#include <QThread>
#include <QToolBar>

namespace mb {

class StillLayoutTest : public QObject {
    Q_OBJECT

    using Places = std::map<const QWidget*, QRect>;

    static QRect placeOf(const QWidget& widget)
    {
        return {widget.mapTo(widget.window(), QPoint()), widget.size()};
    }

    /// The visible controls that are on the page, in the preview or in the toolbar.
    static Places placesOfControls(const MainWindow& window)
    {
        test::finishLayouts();
        Places places;
        const std::array<const QWidget*, 2> parts{window.centralWidget(),
                                                  window.findChild<QToolBar*>("toolBar")};
        for (const QWidget* part : parts) {
            for (const QWidget* control : part->findChildren<QWidget*>()) {
                const auto kinds = {"QAbstractButton", "QComboBox", "QAbstractSpinBox",
                                    "QSlider",         "QLineEdit", "QTabBar",
                                    "QTableView",      "QTreeView", "QPlainTextEdit"};
                if (control->isVisible() && std::ranges::any_of(kinds, [control](const char* kind) {
                        return control->inherits(kind);
                    }))
                    places[control] = placeOf(*control);
            }
        }
        return places;
    }

    static QString movedControls(const Places& before, const Places& after)
    {
        QStringList names;
        for (const auto& [control, place] : after) {
            if (before.contains(control) && before.at(control).topLeft() != place.topLeft())
                names << control->metaObject()->className() + (u' ' + control->objectName());
        }
        return names.join(", ");
    }

    static QStringList noticesOf(const MainWindow& window)
    {
        QStringList texts;
        for (const VerdictLabel* label : window.findChild<NoticeBanner*>()->findChildren<VerdictLabel*>()) {
            if (label->isVisible())
                texts << label->text();
        }
        return texts;
    }

    static void post(test::WindowDriver& user, Verdict verdict, const QString& text)
    {
        emit user.window.workbench().notice(verdict, text);
        test::WindowDriver::settle();
    }

private slots:
    void noticesMoveAndCoverNoControl()
    {
        test::WindowDriver user;
        user.window.setUpdatesEnabled(false);
        auto& banner = user.find<NoticeBanner>("noticeBanner");
        const QString text = QString("A long story. ").repeated(200) + QString("name").repeated(60) + ".png";
        test::walkPagesAndTabs(user, [&](const QString& tab) {
            const Places before = placesOfControls(user.window);
            banner.offer(Verdict::Caution, text, {{"answer", "Answer", nullptr}});
            QVERIFY2(placesOfControls(user.window) == before, qPrintable(tab));
            QVERIFY(banner.isVisible() && user.window.rect().contains(placeOf(banner)));
            for (const auto& [control, place] : before)
                QVERIFY2(!place.intersects(placeOf(banner)), qPrintable(tab + u' ' + control->objectName()));
            QCOMPARE(test::clippedTextIn(banner), QStringList());
            banner.dismissNewest();
            QVERIFY2(placesOfControls(user.window) == before, qPrintable(tab));
        });
    }

    void problemsMoveNoControl_data()
    {
        QTest::addColumn<QString>("example");
        QTest::newRow("patterns") << "gray-code";
        QTest::newRow("video") << "dlpc3439";
    }

    void problemsMoveNoControl()
    {
        QFETCH(const QString, example);
        test::WindowDriver user(example);
        user.window.setUpdatesEnabled(false);
        std::map<QString, Places> legal;
        test::walkPagesAndTabs(user, [&](const QString& tab) { legal[tab] = placesOfControls(user.window); });
        user.document().edit("Break rules", test::breakManyRules);
        QStringList moves;
        test::walkPagesAndTabs(user, [&](const QString& tab) {
            if (const QString moved = movedControls(legal[tab], placesOfControls(user.window));
                !moved.isEmpty())
                moves << tab + ": " + moved;
        });
        QVERIFY(hasErrors(user.document().findings()));
        QVERIFY2(moves.isEmpty(), qPrintable(moves.join(u'\n')));
    }

    void aTaskMovesNoControl()
    {
        test::WindowDriver user;
        const Places before = placesOfControls(user.window);
        const auto start = [&user] {
            user.window.workbench().runTask("Waiting", [](const Progress& progress) -> Job::Then {
                for (;; QThread::msleep(1))
                    progress.report(1, 2);
            });
            test::finishLayouts();
        };
        start();
        const auto* cancel = user.window.statusBar()->findChild<QAbstractButton*>("cancelTask");
        const QRect first = placeOf(*cancel);
        start();
        QCOMPARE(placeOf(*cancel), first);
        QVERIFY(placesOfControls(user.window) == before);
        QCOMPARE(test::clippedTextIn(*user.window.statusBar()), QStringList());
    }

    void anOutcomeLeavesWithItsCauseAndAFailureStays()
    {
        test::WindowDriver user;
        post(user, Verdict::Bad, "The device is gone.");
        post(user, Verdict::Caution, "First warning.");
        post(user, Verdict::Caution, "Second warning.");
        QCOMPARE(noticesOf(user.window), (QStringList{"The device is gone.", "Second warning."}));
        user.type("redLevel", "7");
        QCOMPARE(noticesOf(user.window), QStringList{"The device is gone."});
        post(user, Verdict::Bad, "The device is gone.");
        user.trigger("new", {"Discard"});
        QCOMPARE(noticesOf(user.window), QStringList{"The device is gone."});
        user.press(QKeySequence("Ctrl+Shift+K"));
        QVERIFY(user.find("noticeBanner").isHidden());
    }

    void aNoticeOutlivesTheEditThatItCameWith()
    {
        test::WindowDriver user;
        emit user.window.workbench().notice(Verdict::Caution, "About this drag.");
        for (const int level : {1, 2}) {
            user.document().edit(
                "Drag", [level](Project& project) { project.settings.leds.levels.red = level; }, "drag");
            test::WindowDriver::settle();
        }
        user.document().endGesture();
        test::WindowDriver::settle();
        QCOMPARE(noticesOf(user.window), QStringList{"About this drag."});
        user.trigger("undo");
        QCOMPARE(noticesOf(user.window), QStringList());
    }

    void aRefusedRunLeavesWithTheFixOnTheFoldedBar()
    {
        test::WindowDriver user;
        QVERIFY(user.find("problemsDock").isHidden() && user.find("logDock").isHidden());
        const QRect page = placeOf(user.window.pages());
        QVERIFY(page.height() > 620);
        user.typeInCell(1, EntryColumn::Exposure, "100");
        user.pressInEditor(Qt::Key_Return);
        MB_CONTAINS(user.text("problemsTab"), "Problems (");
        const QString problem = user.text("worstProblem");
        MB_CONTAINS(problem, "100 µs");
        user.press(Qt::Key_F5);
        MB_CONTAINS(noticesOf(user.window).join(u' '), problem);
        QCOMPARE(placeOf(user.window.pages()), page);

        QVERIFY(user.find("fixWorstProblem").isVisible());
        user.click("fixWorstProblem");
        QVERIFY(!user.problems().contains("sequence.exposure-too-short"));
        QCOMPARE(noticesOf(user.window), QStringList());
        QCOMPARE(placeOf(user.window.pages()), page);
    }

    void problemsOpenOnRequestAndFoldOnceEmptyAtTheNextPage()
    {
        test::WindowDriver user;
        user.type("greenLevel", "255");
        const QRect tab = placeOf(user.find("problemsTab"));
        user.click("logTab");
        user.press(QKeySequence("Ctrl+Shift+M"));
        QVERIFY(user.find("problemsDock").isVisible() && user.find("logDock").isHidden());
        QCOMPARE(placeOf(user.find("problemsTab")), tab);
        const Places open = placesOfControls(user.window);
        user.click("fix:light.current-limit");
        QCOMPARE(user.text("worstProblem"), "No rule is broken.");
        QCOMPARE(movedControls(open, placesOfControls(user.window)), "");
        user.window.pages().showPage("thermal");
        QVERIFY(user.find("problemsDock").isHidden());
    }

    void aLayoutWithOpenDocksIsNotBroughtBack()
    {
        test::WindowDriver user;
        auto& problems = user.find<QDockWidget>("problemsDock");
        problems.show();
        QSettings().setValue("window/layout", user.window.saveState());
        problems.hide();
        user.window.resumeLastRun();
        QVERIFY(problems.isHidden() && user.find("messageBar").isVisible());
    }

    void closingOnLearnKeepsThePreviewsShare()
    {
        int width = 0;
        {
            test::WindowDriver user;
            width = user.window.preview().width();
            user.window.pages().showPage("learn");
            test::finishLayouts();
            QCOMPARE(user.window.pages().width(), user.window.width());
            user.trigger("quit");
        }
        // Offscreen, the screen is too small for the window's size to be restored.
        QSettings().remove("window/geometry");
        test::WindowDriver user;
        user.window.resumeLastRun();
        user.window.showNormal();
        user.window.resize(1366, 768);
        test::WindowDriver::settle();
        QVERIFY(std::abs(user.window.preview().width() - width) <= 2);
    }
};

MB_TEST(StillLayoutTest)

} // namespace mb

#include "still_layout_test.moc"
