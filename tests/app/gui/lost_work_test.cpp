#include "tests/app/gui/window_driver.h"
#include "tests/support/sample_projects.h"
#include "widgets/document/project_form.h"

#include <QAction>
#include <QDir>
#include <QLineEdit>
#include <QListView>
#include <QPushButton>
#include <QStandardPaths>

namespace mb {

class LostWorkTest : public QObject {
    Q_OBJECT

    static QDir recoveryFolder()
    {
        return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
                "/mirrorbench/recovery"};
    }

    static qsizetype keptCopies() { return recoveryFolder().entryList({"*.mbench"}).size(); }

    /// The window is destroyed without being closed, as when an exception leaves the event loop.
    static void failWithRedAt(const QString& level)
    {
        test::WindowDriver user;
        user.type("redLevel", level);
    }

private slots:
    void init() { recoveryFolder().removeRecursively(); }

    void aViewThatThrowsLosesNeitherTheEditNorItsUndo()
    {
        test::WindowDriver user;
        const Project before = user.project();
        const QObject view;
        connect(&user.document(), &Document::projectChanged, &view,
                [] { throw std::logic_error("<b>broken</b>"); });
        user.type("redLevel", "7");
        MB_CONTAINS(user.text("notice"), "Your work is kept. <b>broken</b>");
        QVERIFY(user.document().isModified());
        user.press(Qt::Key_F5);
        QCOMPARE(user.devicePlayback().ledLevels.red, 7);
        user.trigger("undo");
        QVERIFY(user.project() == before);
        QCOMPARE(user.takeFailures().size(), 2);
    }

    void aControlThatThrowsDoesNotStopTheOthers()
    {
        test::WindowDriver user;
        QWidget broken;
        followProject(user.document(), &broken, [](const Project&) { throw std::runtime_error("broken"); });
        user.type("redLevel", "7");
        QCOMPARE(user.find("redLevelSlider").property("value").toInt(), 7);
        QCOMPARE(user.takeFailures().size(), 2);
    }

    void aJobMayThrowAnything()
    {
        test::WindowDriver user;
        user.window.workbench().runTask("Task", [](const Progress&) -> Job::Then { throw 42; });
        test::WindowDriver::settle();
        MB_CONTAINS(user.text("notice"), "not known");
        QVERIFY(!user.window.workbench().hasTasks());

        Job unheard;
        unheard.start([](const Progress&) -> Job::Then { throw std::out_of_range("out of range"); });
        test::WindowDriver::settle();
        MB_CONTAINS(user.text("notice"), "out of range");
        QCOMPARE(user.takeFailures(), QStringList("out of range"));
    }

    void theCopyGoesOnlyAfterSaveOrDiscard()
    {
        const test::Scratch scratch;
        for (const QStringList& answers : {QStringList{"Discard"}, {"Save", scratch.path("kept.mbench")}}) {
            {
                test::WindowDriver user;
                user.type("redLevel", "7");
                QTRY_COMPARE(keptCopies(), 1);
                MB_CONTAINS(user.trigger("quit", {"Cancel"}), "not saved");
                QVERIFY(user.window.isVisible());
                QCOMPARE(keptCopies(), 1);
                user.type("redLevel", "8");
                user.trigger("quit", answers);
            }
            QCOMPARE(keptCopies(), 0);
        }
        failWithRedAt("7");
        QCOMPARE(keptCopies(), 1);
    }

    void abandonedWorkIsPutOffAndRecovered()
    {
        failWithRedAt("7");
        {
            test::WindowDriver user;
            user.window.resumeLastRun();
            user.click("recoverLater");
            QVERIFY(user.find("noticeBanner").isHidden());
            user.trigger("quit");
        }
        test::WindowDriver user;
        user.window.resumeLastRun();
        user.click("recoverWork");
        QCOMPARE(user.project().settings.leds.levels.red, 7);
        QVERIFY(user.document().isModified());
        QCOMPARE(keptCopies(), 1);
    }

    void abandonedWorkIsDiscardedOneCopyAtATime()
    {
        failWithRedAt("7");
        failWithRedAt("8");
        test::WindowDriver user;
        user.window.resumeLastRun();
        user.click("discardWork");
        QCOMPARE(keptCopies(), 1);
        QVERIFY(user.find("noticeBanner").isVisible());
        user.click("discardWork");
        QCOMPARE(keptCopies(), 0);
        QVERIFY(user.find("noticeBanner").isHidden());
    }

    void anEditedImageOutlivesTheProjectAndIsAskedAbout()
    {
        const test::Scratch scratch;
        const QString image = scratch.write("base.bin", test::imageWithProgram());
        test::WindowDriver user;
        user.click("openImage", {image});
        auto* tag = user.find("imageFile").findChild<QLineEdit*>("tag");
        tag->setFocus();
        QTest::keyClicks(tag, "edited");
        MB_CONTAINS(user.trigger("quit", {"Cancel"}), "base.bin");
        MB_CONTAINS(user.click("openImage", {image, "Cancel"}), "not exported");
        user.trigger("new");
        user.choose("chipset", "DLP4710");
        MB_CONTAINS(tag->text(), "edited");
        QVERIFY(user.window.isVisible());
        user.trigger("quit", {"Discard them", "Discard"});
        QVERIFY(!user.window.isVisible());
    }

    void anEditedBatchFileIsAskedAbout()
    {
        const test::Scratch scratch;
        test::WindowDriver user("dlpc3439");
        user.typeOnly("batchText", "W 36 52 07");
        MB_CONTAINS(user.click("batchFromProject", {"Cancel"}), "not saved");
        MB_CONTAINS(user.trigger("quit", {"Cancel"}), "batch file");
        QCOMPARE(user.text("batchText"), "W 36 52 07");
        user.click("saveBatch", {scratch.path("leds.bf")});
        QCOMPARE(user.trigger("quit"), "");
        QVERIFY(!user.window.isVisible());
    }

    void aChangedFlashImageIsReloadedOutsideTheHistory()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        user.trigger("open", {scratch.write("board.bin", test::imageWithProgram(3, 1))});
        user.type("redLevel", "7");
        user.trigger("undo");
        static_cast<void>(scratch.write("board.bin", test::imageWithProgram(3, 2)));
        QTRY_COMPARE(user.project().flash.pictures.size(), 2);
        MB_CONTAINS(user.text("notice"), "board.bin changed on disk");
        QVERIFY(!user.document().isModified());
        user.trigger("redo");
        QCOMPARE(user.project().settings.leds.levels.red, 7);
        QCOMPARE(user.project().flash.pictures.size(), 2);
    }

    void removingPicturesOrASetSaysWhatWent()
    {
        const test::Scratch scratch;
        QStringList pictures;
        for (const int number : {1, 2, 3}) {
            pictures << scratch.path(QString("p%1.png").arg(number));
            QVERIFY(test::seededLevels(number).save(pictures.back()));
        }
        test::WindowDriver user;
        user.trigger("new");
        user.drop(pictures);
        const Project whole = user.project();
        QVERIFY(!user.find("removeSetPictures").isEnabled());

        auto& gallery = user.find<QListView>("patterns");
        QTest::mouseClick(gallery.viewport(), Qt::LeftButton, {},
                          gallery.visualRect(gallery.model()->index(1, 0)).center());
        user.click("removeSetPictures");
        MB_CONTAINS(user.text("notice"), "p2");
        MB_CONTAINS(user.text("notice"), "from the sequence: 1.");
        QCOMPARE(std::get<FilePatterns>(user.project().patternSets.at(0).source).paths,
                 QStringList({pictures[0], pictures[2]}));
        QCOMPARE(user.project().sequence.entries.size(), 2);
        QCOMPARE(std::get<SetPattern>(user.project().sequence.entries.at(1).pattern).index, 1);

        gallery.selectAll();
        user.click("removeSetPictures");
        QVERIFY(user.project().patternSets.empty() && user.project().sequence.entries.empty());
        user.trigger("undo");
        user.trigger("undo");
        QVERIFY(user.project() == whole);

        QCOMPARE(user.text("removeSet"), "Remove set");
        user.click("removeSet");
        MB_CONTAINS(user.text("notice"), "Patterns: 3. Entries removed from the sequence: 3.");
    }
};

MB_TEST(LostWorkTest)

} // namespace mb

#include "lost_work_test.moc"
