#include "engine/core/files.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/sample_projects.h"
#include "widgets/shell/page_stack.h"

#include <QDir>
#include <QTableView>

namespace mb {

class OverwritingTest : public QObject {
    Q_OBJECT

    static QString use(test::WindowDriver& user, const QString& command, const QStringList& answers)
    {
        if (command == "extractPictures") {
            user.find<QTableView>("pictures").selectAll();
            return user.click(command, QStringList("Selected") + answers);
        }
        if (command == "exportFlashImage")
            return user.trigger(command, QStringList("Export anyway") + answers);
        const bool isButton = user.find<QObject>(command).isWidgetType();
        return isButton ? user.click(command, answers) : user.trigger(command, answers);
    }

private slots:
    void theQuestionNamesTheFileThatIsWritten_data()
    {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("written");
        QTest::newRow("the whole name") << "saveAs"
                                        << "rig.mbench"
                                        << "rig.mbench";
        QTest::newRow("no ending") << "saveAs"
                                   << "rig"
                                   << "rig.mbench";
        QTest::newRow("a dot in the name") << "saveAs"
                                           << "rig.v2"
                                           << "rig.v2.mbench";
        QTest::newRow("another kind's ending") << "exportIni"
                                               << "rig.mbench"
                                               << "rig.mbench.ini";
        QTest::newRow("flash image") << "exportFlashImage"
                                     << "rig.v2"
                                     << "rig.v2.bin";
        QTest::newRow("pictures beside a table") << "exportTable"
                                                 << "rig.csv"
                                                 << "rig-patterns/";
        QTest::newRow("numbered frames") << "previewExportAnimation"
                                         << "talk.png"
                                         << "talk-0001.png";
        QTest::newRow("a folder of patterns") << "exportPatterns"
                                              << "."
                                              << "pattern-0001.png";
        QTest::newRow("a folder of flash pictures") << "extractPictures"
                                                    << "."
                                                    << "picture-000.bmp";
        QTest::newRow("a gathered project") << "gather"
                                            << "."
                                            << "Untitled.mbench";
        QTest::newRow("gathered files") << "gather"
                                        << "."
                                        << "Untitled-files/own.png";
    }

    void theQuestionNamesTheFileThatIsWritten()
    {
        QFETCH(QString, command);
        QFETCH(QString, typed);
        QFETCH(QString, written);
        const test::Scratch source;
        const test::Scratch target;
        test::WindowDriver user;
        user.trigger("new");
        if (command == "exportTable" || command == "previewExportAnimation") {
            // Only patterns that are no files yet are written beside a table, and an animation needs two.
            user.trigger("generate:checkerboard");
            user.trigger("generate:grid");
            user.window.pages().showPage("sequence");
        } else {
            QVERIFY(test::seededLevels(1).save(source.path("own.png")));
            user.drop({source.path("own.png")});
        }
        QTRY_VERIFY(user.find<QObject>(command).property("enabled").toBool());
        const QString chosen = QDir::cleanPath(target.path(typed));
        QVERIFY(!use(user, command, {chosen}).contains("already"));

        QString path = target.path(written);
        if (written.endsWith(u'/'))
            path += QDir(path).entryList(QDir::Files).value(0);
        QVERIFY2(QFileInfo(path).isFile(), qPrintable(path));
        writeFile(path, "precious");
        MB_CONTAINS(use(user, command, {chosen, "Cancel"}), path);
        QCOMPARE(test::contentsOf(path), "precious");
        use(user, command, {chosen, "Replace"});
        QVERIFY(test::contentsOf(path) != "precious");
    }

    void afterARefusalAnotherNameCanBeGiven()
    {
        const test::Scratch scratch;
        test::WindowDriver user;
        user.trigger("saveAs", {scratch.write("taken.mbench", "precious"), "Cancel", scratch.path("free")});
        QCOMPARE(user.document().path(), scratch.path("free.mbench"));
    }
};

MB_TEST(OverwritingTest)

} // namespace mb

#include "overwriting_test.moc"
