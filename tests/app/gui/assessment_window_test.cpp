#include "engine/workflow/chipset_change.h"
#include "engine/workflow/setup_file.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/test_support.h"
#include <QPlainTextEdit>
#include <QPushButton>

namespace mb {

class AssessmentWindowTest : public QObject {
    Q_OBJECT

private slots:
    void heatStopsRunUntilTheUserAgreesEachTime()
    {
        test::WindowDriver user;
        user.type("ceramicTemperature", "95");
        user.type("greenLevel", "60");
        QVERIFY(hasErrors(user.document().findings()));

        MB_CONTAINS(user.press(Qt::Key_F5, {"Cancel"}), "outside what is allowed");
        QCOMPARE(user.devicePlayback().ledLevels.green, 135);
        user.press(Qt::Key_F5, {"Go ahead"});
        QCOMPARE(user.devicePlayback().ledLevels.green, 60);

        user.type("greenLevel", "70");
        user.press(Qt::Key_F5, {"Cancel"});
        user.click("liveMode");
        user.type("greenLevel", "80");
        QCOMPARE(user.devicePlayback().ledLevels.green, 60);
    }

    void aMistypedKeyIsAProblemAndIsSavedAgain()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        const QString path = scratch.path("rig.mbench");
        saveSetup(user.project(), path);
        user.drop({scratch.write("rig.mbench", test::contentsOf(path).replace("green_level", "green_levl"))});
        QVERIFY(user.problems().contains("project.unknown-key"));

        user.type("redLevel", "7");
        user.press(QKeySequence::Save);
        MB_CONTAINS(test::contentsOf(path), "\"red_level\": 7");
        MB_CONTAINS(test::contentsOf(path), "\"green_levl\": 135");
    }

    void typedBatchTextOutlivesAChangeOfChipset()
    {
        test::WindowDriver user("dlpc3439");
        user.find<QPlainTextEdit>("batchText").insertPlainText("# mine\n");
        user.document().edit("Change", [](Project& project) { changeDmd(project, findDmd("dlp4500")); });
        user.document().undoStack().undo();
        MB_CONTAINS(user.text("batchText"), "# mine");
    }

    void aHandlerThatThrowsLeavesTheWindowAndTheWork()
    {
        test::WindowDriver user;
        user.type("greenLevel", "60");
        connect(&user.find<QPushButton>("refreshDevice"), &QPushButton::clicked,
                [] { throw std::logic_error("a fault"); });
        user.click("refreshDevice");
        MB_CONTAINS(user.takeFailures().join(u' '), "a fault");
        QVERIFY(user.window.isVisible() && user.document().isModified());
        QCOMPARE(user.project().settings.leds.levels.green, 60);
    }
};

MB_TEST(AssessmentWindowTest)

} // namespace mb

#include "assessment_window_test.moc"
