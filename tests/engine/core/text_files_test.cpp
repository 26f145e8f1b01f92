#include "engine/core/csv.h"
#include "engine/core/files.h"
#include "engine/core/text.h"
#include "engine/core/units.h"
#include "tests/support/test_support.h"

#include <QStringEncoder>

namespace mb {

class TextFilesTest : public QObject {
    Q_OBJECT

    static CsvTable table(const QString& text)
    {
        return {text, "t.csv", {{"name", {}, true}, {"time_us", {"time"}, true}}, 3};
    }

private slots:
    void everyEncodingReadsAlike()
    {
        const QString text = "µs; Größe\r\nnext\rlast";
        for (const auto encoding : {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE}) {
            for (const auto flag : {QStringEncoder::Flag::Default, QStringEncoder::Flag::WriteBom})
                QCOMPARE(decodeText(QStringEncoder(encoding, flag)(text), "f"), "µs; Größe\nnext\nlast");
        }
        QCOMPARE(decodeText(text.toLatin1(), "f"), "µs; Größe\nnext\nlast");
    }

    void aLongFileIsRefusedByItsSize()
    {
        const test::Scratch scratch;
        const QString path = scratch.write("big.csv", QByteArray(3 * kibibyte, 'x'));
        MB_CONTAINS(test::errorOf([&] { readFile(path, 2 * kibibyte, "a table"); }), "2 KiB");
        MB_CONTAINS(test::errorOf([&] { readFile(scratch.path("none"), 1, "a table"); }), "does not exist");
    }

    void spreadsheetsAreRead()
    {
        const CsvTable german = table("My run\n\nTime (us);Name\n8333,5;\"a;b\"\n;\n1.250,25;c\n");
        QCOMPARE(german.rowCount(), 2);
        QCOMPARE(german.text(0, "name"), "a;b");
        QCOMPARE(german.number(0, "time_us"), 8333.5);
        QCOMPARE(german.number(1, "time_us"), 1250.25);
    }

    void doubtIsNamed()
    {
        MB_CONTAINS(
            test::errorOf([] { static_cast<void>(table("name;time\na;8,333\n").number(0, "time_us")); }),
            "line 2");
        MB_CONTAINS(test::errorOf([] { table("name\na\n"); }), "time_us");
        MB_CONTAINS(test::errorOf([] { table("name,time\na,1\nb,2\nc,3\nd,4\n"); }), "3");
    }

    void formulasStayText()
    {
        const QString line = csvLine({"=cmd()", "5"});
        QVERIFY(line.startsWith("'=") || line.startsWith("\"'="));
        QCOMPARE(table("name,time\n" + line.trimmed()).text(0, "name"), "=cmd()");
    }

    void durationsTakeAnyUnit()
    {
        for (const char* text : {"8333", "8333 µs", "8.333 ms", "8,333ms", "120 Hz"})
            QCOMPARE(parseDuration(text), Microseconds(8333));
        for (const char* text : {"", "fast", "0 Hz", "1e99"})
            QVERIFY2(!parseDuration(text), text);
    }

    void namesSortAsPeopleDo()
    {
        QVERIFY(naturalLess("p2.png", "P10.png"));
        QVERIFY(!naturalLess("p10.png", "p2.png"));
        QCOMPARE(fill("%1 and %2", QString("%2"), 7), "%2 and 7");
    }
};

MB_TEST(TextFilesTest)

} // namespace mb

#include "text_files_test.moc"
