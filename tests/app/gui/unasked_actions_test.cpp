#include "engine/project/sequence_edits.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/sample_projects.h"
#include "widgets/device/device_page.h"
#include "widgets/device/device_session.h"

#include <QCheckBox>
#include <QPushButton>
#include <QSlider>
#include <QStandardPaths>
#include <QTableView>

namespace mb {

class UnaskedActionsTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;
    quint32 m_seed = 7000;

    static DeviceSession& sessionOf(test::WindowDriver& user)
    {
        return user.window.findChild<DevicePage*>()->session();
    }

    static qsizetype startsSent(test::WindowDriver& user)
    {
        return sessionOf(user).log()->text().count("write run_state state=start");
    }

    /// The picture is still being read until the event loop turns.
    void addUnreadPicture(test::WindowDriver& user)
    {
        const QString path = m_scratch.path(QString("unread-%1.png").arg(++m_seed));
        QVERIFY(test::seededLevels(m_seed).save(path));
        user.document().edit("Add", [&path](Project& project) {
            project.sequence.entries.clear();
            appendSetToSequence(project,
                                project.addPatternSet({.name = "Unread", .source = FilePatterns{{path}}}), 1);
        });
        QVERIFY(user.document().isCompiling());
    }

private slots:
    void aRunAfterACancelledReadActsAtOnceAndOnlyOnce()
    {
        test::WindowDriver user;
        const qsizetype starts = startsSent(user);
        addUnreadPicture(user);
        user.pressAtOnce(QKeySequence::Undo);
        user.pressAtOnce(Qt::Key_F5);
        user.press(Qt::Key_F5);
        MB_CONTAINS(user.text("notice"), "is running");
        QCOMPARE(startsSent(user), starts + 1);
        user.type("greenLevel", "250");
        QCOMPARE(user.devicePlayback().ledLevels.green, 135);
    }

    void aWaitingRunShowsAndThenActs()
    {
        test::WindowDriver user;
        const auto& run = user.find<QPushButton>("runOnDevice");
        addUnreadPicture(user);
        user.pressAtOnce(Qt::Key_F5);
        MB_CONTAINS(run.text(), "waits");
        test::WindowDriver::settle();
        QCOMPARE(run.text(), "Run on device");
        QCOMPARE(user.devicePlayback().steps.size(), 1);
    }

    void anEditCancelsAWaitingRun()
    {
        test::WindowDriver user;
        QWidget& green = user.find("greenLevel");
        const qsizetype starts = startsSent(user);
        addUnreadPicture(user);
        user.pressAtOnce(Qt::Key_F5);
        QTest::keyClick(&green, Qt::Key_Up);
        test::WindowDriver::settle();
        MB_CONTAINS(user.text("notice"), "cancelled, because the project changed");
        QCOMPARE(user.text("runOnDevice"), "Run on device");
        QCOMPARE(startsSent(user), starts);
    }

    void stopCancelsAWaitingRun()
    {
        test::WindowDriver user;
        auto& stop = user.find<QPushButton>("stopDevice");
        addUnreadPicture(user);
        user.pressAtOnce(Qt::Key_F5);
        stop.click();
        test::WindowDriver::settle();
        QTRY_COMPARE(user.text("deviceState"), "Stopped");
    }

    void liveModeSendsACellOnlyWhenItIsCommitted()
    {
        test::WindowDriver user;
        user.click("liveMode");
        QVERIFY(user.find("toolBar").isAncestorOf(&user.find("liveMode")));
        const qsizetype starts = startsSent(user);
        user.find<QTableView>("entries").selectAll();
        user.typeInCell(0, EntryColumn::Exposure, "50000");
        QCOMPARE(startsSent(user), starts);
        user.pressInEditor(Qt::Key_Return);
        QCOMPARE(startsSent(user), starts + 1);
        QCOMPARE(user.devicePlayback().steps.back().timing.exposure, Microseconds(50000));
    }

    void liveModeSendsADragAtItsEndAndAStepAtOnce()
    {
        test::WindowDriver user;
        user.click("liveMode");
        auto& slider = user.find<QSlider>("greenLevelSlider");
        slider.setSliderDown(true);
        slider.setSliderPosition(250);
        test::WindowDriver::settle();
        QCOMPARE(user.devicePlayback().ledLevels.green, 135);
        slider.setSliderPosition(60);
        slider.setSliderDown(false);
        test::WindowDriver::settle();
        QCOMPARE(user.devicePlayback().ledLevels.green, 60);
        user.press(Qt::Key_Right);
        QCOMPARE(user.devicePlayback().ledLevels.green, 61);
        user.press(QKeySequence::Undo);
        QCOMPARE(user.devicePlayback().ledLevels.green, 60);
    }

    void theLogFileHoldsNothingOfTheEmbeddedEmulator()
    {
        {
            test::WindowDriver user;
            user.window.resumeLastRun();
            user.press(Qt::Key_F5);
            user.type("socketPath", m_scratch.path("e.sock"));
            user.click("serveEmulator");
            sessionOf(user).connectTo(DeviceUri::parse("socket:" + m_scratch.path("e.sock")));
            test::WindowDriver::settle();
            user.click("stopDevice");
            MB_CONTAINS(sessionOf(user).log()->text(),
                        sessionOf(user).hardwareLog().text().section(u'\n', 0, 0));
        }
        const QString kept = QString::fromUtf8(
            test::contentsOf(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
                             "/mirrorbench/traffic.log"));
        MB_CONTAINS(kept, "write run_state state=stop");
        QVERIFY(!kept.contains("write run_state state=start"));
    }
};

MB_TEST(UnaskedActionsTest)

} // namespace mb

#include "unasked_actions_test.moc"
