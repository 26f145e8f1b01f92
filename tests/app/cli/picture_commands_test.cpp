#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

#include <QFileInfo>
#include <QJsonArray>

namespace mb {

class PictureCommandsTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;

    /// In `line`, "@name" is that file of the scratch folder.
    test::CliResult run(const QString& line)
    {
        QStringList words = line.split(u' ');
        for (QString& word : words)
            word = word.startsWith(u'@') ? m_scratch.path(word.mid(1)) : word;
        return test::runCli(words);
    }

private slots:
    void initTestCase()
    {
        QVERIFY(test::solidPicture(qRgb(10, 200, 30)).save(m_scratch.path("green.png")));
        QVERIFY(test::solidPicture(qRgb(255, 255, 255), {20, 20}).save(m_scratch.path("small.png")));
        static_cast<void>(m_scratch.write("base.bin", test::imageWithProgram(3, 2)));
        QCOMPARE(run("pattern generate gray --bits 2 -o @gray --setup @gray.mbench").status, 0);
    }

    void aReplacedFlashPictureIsListedPlannedAndBuilt()
    {
        QCOMPARE(run("picture replace @base.bin flash:1 @green.png -o @own.mbench").status, 0);
        const QJsonValue listed = run("picture list @own.mbench --json").json.value("pictures")[1];
        QVERIFY(listed["id"] == "flash:1" && listed["origin"] == "file" && listed["replaced"] == true);
        QVERIFY(listed["uses"][2] ==
                QJsonObject({{"entry", 3}, {"picture", 1}, {"first_plane", 16}, {"bit_depth", 8}}));
        MB_CONTAINS(run("picture list @own.mbench").out, "Shown by entries 1–3.");

        const QJsonObject plan = run("flash plan @own.mbench --json").json;
        QVERIFY(plan["needs_upload"] == true && plan["pictures"][0]["state"] == "kept");
        QVERIFY(plan["pictures"][1]["state"] == "changed" && plan["pictures"][1]["source"] == "green.png");

        QCOMPARE(run("flash build --settings @own.mbench -o @own.bin").status, 0);
        QCOMPARE(run("flash extract @own.bin --picture 1 -o @extracted").status, 0);
        QCOMPARE(QImage(m_scratch.path("extracted/picture-001.bmp")), test::solidPicture(qRgb(10, 200, 30)));

        QCOMPARE(run("picture restore @own.mbench flash:1 -o @own.mbench").status, 0);
        QVERIFY(run("flash plan @own.mbench --json").json.value("needs_upload") == false);
    }

    void flashPicturesAreAddedMovedAndRemoved()
    {
        QCOMPARE(run("picture add-to-flash @base.bin @green.png -o @more.mbench").status, 0);
        QCOMPARE(run("picture move-in-flash @more.mbench 2 0 -o @more.mbench").status, 0);
        QVERIFY(
            run("picture remove @more.mbench flash:2 -o @more.mbench --json").json.value("entries_removed") ==
            3);
        const QJsonObject plan = run("flash plan @more.mbench --json").json;
        QVERIFY(plan["pictures"][0]["source"] == "green.png" &&
                plan["pictures"][1]["source"] == "Base picture 0");
        MB_CONTAINS(run("flash build --settings @more.mbench -o @base.bin").error, "Choose another name");
    }

    void aLostReplacementIsListedAndCanBeRestored()
    {
        QVERIFY(QFile::copy(m_scratch.path("small.png"), m_scratch.path("lost.png")));
        QCOMPARE(run("picture replace @gray.mbench 1:1 @lost.png --fit pad -o @lost.mbench").status, 0);
        QVERIFY(QFile::remove(m_scratch.path("lost.png")));
        const test::CliResult listed = run("picture list @lost.mbench");
        QCOMPARE(listed.status, 1);
        MB_CONTAINS(listed.out, "In place of Gray code 2");
        QCOMPARE(run("picture restore @lost.mbench 1:1 -o @lost.mbench").status, 0);
        QCOMPARE(run("check @lost.mbench").status, 0);
    }

    void badInputWritesNothing()
    {
        for (const auto& [words, complaint] :
             {std::pair{"replace @gray.mbench 1:2 @green.png", "group is 1:1"},
              {"replace @gray.mbench flash:0 @green.png", "no picture flash:0"},
              {"replace @gray.mbench second @green.png", "SET:INDEX"},
              {"replace @gray.mbench 1:0 @small.png", "20 × 20"},
              {"replace @gray.mbench 1:0 @base.bin", "not a PNG"},
              {"remove @gray.mbench 1:0", "generated pattern"}}) {
            const test::CliResult result = run(QString("picture %1 -o @never.mbench").arg(words));
            QCOMPARE(result.status, 2);
            MB_CONTAINS(result.error, complaint);
        }
        QVERIFY(!QFileInfo::exists(m_scratch.path("never.mbench")));
    }
};

MB_TEST(PictureCommandsTest)

} // namespace mb

#include "picture_commands_test.moc"
