#include "engine/core/files.h"
#include "engine/dlpc350/flash/image_builder.h"
#include "engine/project/picture_edits.h"
#include "engine/project/sequence_edits.h"
#include "engine/workflow/setup_file.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/sample_projects.h"
#include "widgets/shell/page_stack.h"

#include <QDir>
#include <QListWidget>
#include <QTableWidget>

namespace mb {

/// The pictures are plain greys, so one mirror tells which of them is shown.
class LibraryWindowTest : public QObject {
    Q_OBJECT

    static QImage grey(int level) { return test::solidPicture(qRgb(level, level, level)); }
    static int levelOf(const QImage& image)
    {
        return image.isNull() ? -1 : qGreen(image.pixel(image.rect().center()));
    }

    static QString writeGrey(const QString& path, int level)
    {
        writeImageFile(path, grey(level));
        return path;
    }

    static QString writeImage(const QString& path, const QList<int>& levels)
    {
        dlpc350::ImageDraft draft =
            dlpc350::draftOf(dlpc350::FlashImage::parse(test::imageWithProgram(3, 0), path));
        for (const int level : levels)
            draft.pictures.push_back({Picture::fromImage(grey(level))});
        writeFile(path, dlpc350::buildImage(draft).image.bytes());
        return path;
    }

    /// On an image of the greys 10 and 20, with one entry that shows the second.
    static Project projectOnImage(const QString& path)
    {
        Project project;
        attachFlashImage(project, writeImage(path, {10, 20}));
        project.sequence.entries.push_back(newEntry(project, FixedPlanes{1, 0}, 8));
        return project;
    }

    static void adopt(test::WindowDriver& user, const Project& project)
    {
        user.document().reset({project}, {});
        test::WindowDriver::settle();
    }

    static QModelIndex cell(test::WindowDriver& user, int row)
    {
        return user.find<QListView>("patterns").model()->index(row, 0);
    }

    static void pick(test::WindowDriver& user, int row)
    {
        auto& gallery = user.find<QListView>("patterns");
        gallery.scrollTo(cell(user, row));
        QTest::mouseClick(gallery.viewport(), Qt::LeftButton, {},
                          gallery.visualRect(cell(user, row)).center());
    }

    static int thumbnailLevel(test::WindowDriver& user, int row)
    {
        return levelOf(cell(user, row).data(Qt::DecorationRole).value<QImage>());
    }

    static int exhibitLevel(test::WindowDriver& user)
    {
        const auto& exhibit = user.window.workbench().preview().exhibit();
        return exhibit ? levelOf(exhibit->picture.image()) : -1;
    }

    /// Of the first entry, once the checks are done.
    static int playedLevel(test::WindowDriver& user)
    {
        test::WindowDriver::settle();
        return levelOf(user.document().playback().levelsOf(0));
    }

    static QStringList flashColumn(test::WindowDriver& user, int column)
    {
        const auto& table = user.find<QTableWidget>("pictures");
        QStringList texts;
        for (int row = 0; row < table.rowCount(); ++row)
            texts << table.item(row, column)->text();
        return texts;
    }

private slots:
    void aReplacedFlashPictureReachesThePreviewTheRunAndTheExport()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        const Project before = projectOnImage(scratch.path("base.bin"));
        adopt(user, before);
        pick(user, 1);
        user.click("replaceInLibrary", {writeGrey(scratch.path("new.png"), 200)});
        QCOMPARE(playedLevel(user), 200);
        QCOMPARE(exhibitLevel(user), 200);
        QTRY_COMPARE(thumbnailLevel(user, 1), 200);
        QVERIFY(user.window.isWindowModified());
        QCOMPARE(flashColumn(user, 1), QStringList({"Kept", "Changed"}));
        QCOMPARE(flashColumn(user, 4), QStringList({"Base image", "new.png"}));

        user.press(Qt::Key_F5);
        QCOMPARE(levelOf(user.devicePlayback().levelsOf(0)), 200);
        QCOMPARE(user.trigger("exportFlashImage", {scratch.path("out.bin")}), "");
        QCOMPARE(dlpc350::FlashImage::load(scratch.path("out.bin")).startupProgram().pictures.at(1).image(),
                 grey(200));
        MB_CONTAINS(user.trigger("quit", {"Cancel"}), "not saved");

        user.trigger("undo");
        QVERIFY(user.project() == before && !user.document().isModified());
        user.press(Qt::Key_F5);
        QCOMPARE(levelOf(user.devicePlayback().levelsOf(0)), 20);
    }

    void aGeneratedPatternIsReplacedFoundAndRestored()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        const Project before = user.project();
        pick(user, 2);
        MB_CONTAINS(cell(user, 2).data().toString(), "\nEntry 3");
        MB_CONTAINS(user.text("pictureUses"), "Packed into flash picture 0, G1");
        QVERIFY(!user.find("restoreInLibrary").isEnabled());

        user.click("replaceInLibrary", {scratch.write("cut.png", "no picture")});
        MB_CONTAINS(user.text("notice"), "cut.png");
        QVERIFY(test::solidPicture(qRgb(255, 255, 255), {40, 40}).save(scratch.path("small.png")));
        MB_CONTAINS(user.click("replaceInLibrary", {scratch.path("small.png"), "Cancel"}), "40 × 40");
        QVERIFY(user.project() == before);

        user.click("replaceInLibrary", {scratch.path("small.png"), "Pad or crop"});
        const QImage levels = user.document().playback().levelsOf(2);
        QVERIFY(levelOf(levels) == 255 && qGreen(levels.pixel(400, 570)) == 0);
        user.click("goToEntry");
        QCOMPARE(user.window.pages().currentName(), "sequence");
        QCOMPARE(user.find<QTableView>("entries").currentIndex().row(), 2);
        user.click("restoreInLibrary");
        QVERIFY(user.project() == before);
    }

    void allPicturesAreOneList()
    {
        const test::Scratch scratch;
        Project project = projectOnImage(scratch.path("base.bin"));
        const QString file = writeGrey(scratch.path("own.png"), 30);
        project.addPatternSet({.name = "Own", .source = FilePatterns{{file}}});
        test::addPatterns(project, "grid", {}, 1, 10'000);
        test::WindowDriver user;
        adopt(user, project);
        user.find<QListWidget>("patternSets").setCurrentRow(0);
        QStringList cells;
        for (int row = 0; cell(user, row).isValid(); ++row)
            cells << cell(user, row).data().toString();
        QCOMPARE(cells, QStringList({"own.png\nUnused", "grid\nEntry 2", "Flash picture 0\nUnused",
                                     "Flash picture 1\nEntry 1"}));
        QTRY_COMPARE(thumbnailLevel(user, 0), 30);
        QTRY_COMPARE(thumbnailLevel(user, 2), 10);
    }

    void theFlashPageEditsTheProjectWithItsOneHistory()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        const Project before = projectOnImage(scratch.path("base.bin"));
        adopt(user, before);
        user.click("addFlashPictures", {writeGrey(scratch.path("added.png"), 30)});
        user.click("moveFlashPictureDown");
        user.click("replaceFlashPicture", {writeGrey(scratch.path("new.png"), 40)});
        QCOMPARE(flashColumn(user, 4), QStringList({"Base picture 1", "new.png", "added.png"}));
        QCOMPARE(playedLevel(user), 20);

        user.click("showInLibrary");
        QCOMPARE(user.window.pages().currentName(), "patterns");
        QCOMPARE(exhibitLevel(user), 40);
        user.type("newEntryDepth", "8");
        user.click("addToSequence");
        QCOMPARE(user.project().sequence.entries.size(), 4);
        QCOMPARE(levelOf(user.document().playback().levelsOf(3)), 40);
        user.click("removeFlashPictures");
        MB_CONTAINS(user.text("notice"), "from the sequence: 3.");

        user.click("openImage", {scratch.path("base.bin")});
        MB_CONTAINS(user.text("imageRole"), "the project's base image");
        QVERIFY(!user.find("replacePicture").isEnabled() && !user.find("addPictures").isEnabled());
        QCOMPARE(user.document().undoStack().count(), 5);
        user.document().undoStack().setIndex(0);
        QVERIFY(user.project() == before);
    }

    void anotherImageIsEditedApartFromTheProject()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        user.click("openImage", {writeImage(scratch.path("other.bin"), {10, 20})});
        user.click("replacePicture", {writeGrey(scratch.path("new.png"), 40)});
        QVERIFY(!user.document().isModified());
        MB_CONTAINS(user.trigger("quit", {"Cancel"}), "other.bin");
        user.click("exportImage", {scratch.path("out.bin")});
        QCOMPARE(dlpc350::FlashImage::load(scratch.path("out.bin")).startupProgram().pictures.at(0).image(),
                 grey(40));
        QCOMPARE(user.trigger("quit"), "");
    }

    void anotherBaseAsksWhetherTheChangesGoWithIt()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        adopt(user, projectOnImage(scratch.path("base.bin")));
        pick(user, 1);
        user.click("replaceInLibrary", {writeGrey(scratch.path("new.png"), 200)});
        user.trigger("useFlashImage",
                     {writeImage(scratch.path("one.bin"), {30, 40}), "Make the changes in it"});
        QCOMPARE(playedLevel(user), 200);
        user.trigger("useFlashImage",
                     {writeImage(scratch.path("two.bin"), {50, 60}), "Take the image as it is"});
        QCOMPARE(playedLevel(user), 60);
    }

    void anExportSaysFirstThatItHasNoFirmware()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        MB_CONTAINS(user.find<QListWidget>("imageFindings").item(0)->text(), "no firmware");
        MB_CONTAINS(user.trigger("exportFlashImage", {"Cancel"}), "no firmware");
        user.trigger("exportFlashImage", {"Export anyway", scratch.path("emulator.bin")});
        QVERIFY(user.text("notice").startsWith("The base is generated"));

        user.trigger("exportFlashImage", {"Choose a base image…", writeImage(scratch.path("base.bin"), {10}),
                                          scratch.path("real.bin")});
        QVERIFY(dlpc350::FlashImage::load(scratch.path("real.bin")).firmware() == dlpc350::Firmware::Present);
    }

    void aFileIsFollowedOnDisk_data()
    {
        QTest::addColumn<QString>("role");
        for (const char* role :
             {"pattern file", "generated pattern", "flash picture", "flash image", "video"})
            QTest::newRow(role) << role;
    }

    void aFileIsFollowedOnDisk()
    {
        QFETCH(QString, role);
        const test::Scratch scratch;
        const bool isImage = role == "flash image";
        const QString path = scratch.path(isImage ? "folder/watched.bin" : "folder/watched.png");
        // Both writers put a new file in place by renaming it.
        const auto write = [&](int level) {
            isImage ? writeImage(path, {10, level}) : writeGrey(path, level);
        };
        makeFolder(scratch.path("folder"));
        write(20);

        Project project =
            role.startsWith("flash") ? projectOnImage(isImage ? path : scratch.path("b.bin")) : Project();
        if (role == "pattern file") {
            appendSetToSequence(project, project.addPatternSet({.source = FilePatterns{{path}}}), 8);
        } else if (role == "generated pattern") {
            test::addPatterns(project, "grid", {}, 8, 10'000);
            replacePicture(project, {PictureGroup::ofSet(1), 0}, {path});
        } else if (role == "flash picture") {
            replacePicture(project, {PictureGroup::flash(), 1}, {path});
        } else if (role == "video") {
            project.settings.displayMode = DisplayMode::Video;
            project.light.picturePath = path;
        }
        test::WindowDriver user;
        adopt(user, project);
        const int row = role.startsWith("flash") ? 1 : 0;
        pick(user, row);
        const auto shownLevel = [&] {
            const Playback& playback = user.document().playback();
            return playback.video ? levelOf(playback.video->displayed().screen) : playedLevel(user);
        };

        write(90);
        QTRY_VERIFY(user.text("notice").contains("changed on disk"));
        QTRY_COMPARE(shownLevel(), 90);
        QCOMPARE(exhibitLevel(user), 90);

        QVERIFY(QDir(scratch.path("folder")).removeRecursively());
        QTRY_VERIFY(user.text("notice").contains("No longer on disk: watched"));
        QTRY_VERIFY(hasErrors(user.document().findings()));
        makeFolder(scratch.path("folder"));
        write(160);
        QTRY_VERIFY(!hasErrors(user.document().findings()));
        QTRY_COMPARE(shownLevel(), 160);
        QTRY_COMPARE(thumbnailLevel(user, row), 160);
        QCOMPARE(user.document().undoStack().count(), 0);
    }

    void undoBringsBackAFileAsItIsNow()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        adopt(user, projectOnImage(scratch.path("base.bin")));
        user.click("useGeneratedBase");
        writeImage(scratch.path("base.bin"), {10, 90});
        user.trigger("undo");
        QTRY_COMPARE(playedLevel(user), 90);

        Project project;
        const QString path = writeGrey(scratch.path("pattern.png"), 20);
        appendSetToSequence(project, project.addPatternSet({.source = FilePatterns{{path}}}), 8);
        adopt(user, project);
        user.click("removeSet");
        writeGrey(path, 90);
        user.trigger("undo");
        QCOMPARE(playedLevel(user), 90);
    }
};

MB_TEST(LibraryWindowTest)

} // namespace mb

#include "library_window_test.moc"
