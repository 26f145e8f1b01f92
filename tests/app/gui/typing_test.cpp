#include "tests/app/gui/window_driver.h"
#include "widgets/common/figure_table.h"

#include <QAction>
#include <QMenu>
#include <QMenuBar>
#include <QToolBar>

namespace mb {

class TypingTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;

    static int greenLevel(const Project& project) { return project.settings.leds.levels.green; }

private slots:
    void aTypedNumberCountsBeforeAShortcut()
    {
        const QString path = m_scratch.path("number.mbench");
        test::WindowDriver user;
        user.typeOnly("greenLevel", "20");
        user.press(QKeySequence::Save, {path});
        QCOMPARE(greenLevel(openSetup(path).project), 20);

        user.typeOnly("greenLevel", "21");
        user.press(Qt::Key_F5);
        QCOMPARE(user.devicePlayback().ledLevels.green, 21);

        // In a line on X11 these keys would otherwise move the cursor.
        user.typeOnly("greenLevel", "22");
        user.press(QKeySequence("Ctrl+E"), {"Export anyway", m_scratch.path("number.bin")});
        QCOMPARE(greenLevel(openSetup(m_scratch.path("number.bin")).project), 22);
    }

    void aTypedNumberCountsBeforeClosing()
    {
        test::WindowDriver user;
        user.typeOnly("greenLevel", "20");
        const test::DialogAnswers answers({"Cancel"});
        QVERIFY(!user.window.close());
        MB_CONTAINS(answers.questions(), "not saved");
    }

    void aTypedNumberCountsBeforeAToolButtonOrAMenu()
    {
        test::WindowDriver user;
        user.type("redLevel", "7");
        user.typeOnly("greenLevel", "20");
        QTest::mouseClick(user.find<QToolBar>("toolBar").widgetForAction(&user.find<QAction>("undo")),
                          Qt::LeftButton);
        QCOMPARE(user.project().settings.leds.levels.red, 7);
        user.trigger("redo");
        QCOMPARE(greenLevel(user.project()), 20);

        user.typeOnly("greenLevel", "21");
        QMenu* fileMenu = user.window.menuBar()->actions().front()->menu();
        fileMenu->popup({});
        QCOMPARE(greenLevel(user.project()), 21);
        fileMenu->close();
    }

    void aTypedLineCounts()
    {
        const QString path = m_scratch.path("line.mbench");
        test::WindowDriver user("colour-wheel");
        user.typeOnly("wheelSegments", "r:100,g:200,b:60");
        user.press(QKeySequence::Save, {path});
        QCOMPARE(wheelText(openSetup(path).project.light.wheel), "r:100,g:200,b:60");
    }

    void anOpenCellCounts()
    {
        const QString path = m_scratch.path("cell.mbench");
        test::WindowDriver user;
        auto& measured = user.find<FigureTable>("measuredFigures");
        QVERIFY(measured.selectKey("dew_point_c"));
        QTest::keyClick(&measured, Qt::Key_F2);
        QTest::keyClicks(user.window.focusWidget(), "30.5");
        user.press(QKeySequence::Save, {path});
        QVERIFY(user.problems().contains("thermal.dew-point"));
        QVERIFY(openSetup(path).project.conditions == user.project().conditions);

        user.typeInCell(0, EntryColumn::Exposure, "5000");
        user.press(QKeySequence::Save);
        QVERIFY(!user.document().isMidGesture());
        QCOMPARE(openSetup(path).project.sequence.entries.at(0).timing.exposure, Microseconds(5000));
    }

    void undoAndRedoReachTheProjectFromAField_data()
    {
        QTest::addColumn<QString>("example");
        QTest::addColumn<QString>("field");
        QTest::addColumn<QString>("text");
        QTest::newRow("number") << "gray-code"
                                << "greenLevel"
                                << "20";
        QTest::newRow("line that edits with each key") << "gray-code"
                                                       << "setName"
                                                       << "Stripes";
        QTest::newRow("line that edits at the end") << "colour-wheel"
                                                    << "wheelSegments"
                                                    << "r:100,g:200,b:60";
    }

    void undoAndRedoReachTheProjectFromAField()
    {
        QFETCH(QString, example);
        QFETCH(QString, field);
        QFETCH(QString, text);
        test::WindowDriver user(example);
        const Project before = user.project();
        user.type(field, text);
        const Project edited = user.project();
        QVERIFY(edited != before);
        user.press(QKeySequence::Undo);
        QVERIFY(user.project() == before);
        user.press(QKeySequence("Ctrl+Shift+Z"));
        QVERIFY(user.project() == edited);
    }

    void undoTakesBackTypingFirst()
    {
        test::WindowDriver user;
        user.type("redLevel", "7");
        user.typeOnly("greenLevel", "2");
        user.press(QKeySequence::Undo);
        QCOMPARE(user.text("greenLevel"), "135");
        QCOMPARE(user.project().settings.leds.levels.red, 7);
        user.press(QKeySequence::Undo);
        QVERIFY(!user.document().isModified());
    }
};

MB_TEST(TypingTest)

} // namespace mb

#include "typing_test.moc"
