#include "engine/workflow/chipset_change.h"
#include "engine/workflow/setup_file.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"
#include "widgets/device/device_session.h"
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

    /// At 50 °C this curve allows a duty near 50/50, but not 100/0.
    void runSeesFramesThatWereOverwrittenInTheirFolder()
    {
        const test::Scratch scratch;
        const QString frame = scratch.path("frame.png");
        QVERIFY(test::solidPicture(qRgb(186, 186, 186), {64, 40}).save(frame));
        test::WindowDriver user;
        user.document().edit("Use", [&](Project& project) {
            project.conditions.ceramicC = 50;
            project.conditions.curves["dlp4500"] = {{0, 40}, {50, 65}};
            project.conditions.usage = {{UseKind::Frames, 1, scratch.path("")}};
        });
        test::WindowDriver::settle();
        QCOMPARE(user.problems(), QStringList());

        QVERIFY(test::solidPicture(qRgb(255, 255, 255), {64, 48}).save(frame));
        MB_CONTAINS(user.press(Qt::Key_F5, {"Cancel"}), "over the limit");
    }

    void aVideoPictureThatComesBackIsNoLongerAnError()
    {
        const test::Scratch scratch;
        test::WindowDriver user("dlpc3439");
        user.document().edit("Show",
                             [&](Project& project) { project.light.picturePath = scratch.path("late.png"); });
        test::WindowDriver::settle();
        QVERIFY(user.problems().contains("light.picture-unreadable"));
        QVERIFY(test::solidPicture(qRgb(99, 99, 99), {64, 40}).save(scratch.path("late.png")));
        QTRY_VERIFY_WITH_TIMEOUT(!user.problems().contains("light.picture-unreadable"), 60'000);
    }

    void inLiveModeAnAbandonedEditStartsNothing()
    {
        test::WindowDriver user;
        user.click("liveMode");
        user.click("stopDevice");
        user.typeInCell(0, EntryColumn::Exposure, "7000");
        user.pressInEditor(Qt::Key_Escape);
        QVERIFY(user.devicePlayback().steps.empty());
    }

    void inLiveModeRunSendsWhatIsTypedOnce()
    {
        test::WindowDriver user;
        user.click("liveMode");
        const auto& log = user.window.findChild<DeviceSession*>()->log();
        const auto starts = [&log] { return log->text().count("write run_state state=start"); };
        const qsizetype before = starts();
        user.typeInCell(0, EntryColumn::Exposure, "5000");
        user.press(Qt::Key_F5);
        QCOMPARE(user.devicePlayback().steps.at(0).timing.exposure, Microseconds(5000));
        QCOMPARE(starts(), before + 1);
    }
};

MB_TEST(AssessmentWindowTest)

} // namespace mb

#include "assessment_window_test.moc"
