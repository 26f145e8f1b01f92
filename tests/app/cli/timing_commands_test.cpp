#include "tests/support/test_support.h"

#include <QFile>
#include <QImage>
#include <QJsonArray>

namespace mb {

class TimingCommandsTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;

    static test::CliResult timing(const QString& words, const QStringList& more = {})
    {
        return test::runCli(QStringList{"timing"} + words.split(u' ') + more + QStringList{"--json"});
    }

    static QJsonValue first(const test::CliResult& result, const QString& key)
    {
        return result.json.value("timings")[0][key];
    }

    [[nodiscard]] QString twoModes() const
    {
        return m_scratch.write("two.conf", "Modeline \"a\" 146 912 920 984 1040 1140 1150 1156 1170\n"
                                           "Modeline \"b\" 185.5 912 984 1080 1248 1140 1143 1153 1239\n");
    }

private slots:
    void checkReportsEveryMode()
    {
        const test::CliResult result = timing("check --controller dlpc350", {twoModes()});
        QCOMPARE(result.status, 1);
        QCOMPARE(result.json["timings"].toArray().size(), 2);
        QCOMPARE(first(result, "h_back").toInt(), 56);
        QCOMPARE(first(result, "refresh_hz").toDouble(), 146e6 / 1040 / 1170);
        MB_CONTAINS(result.out, "Pixel clock is 185.5 MHz");
        QCOMPARE(timing("check --controller dlpc350 --mode 1", {twoModes()}).status, 0);
        QCOMPARE(timing("check --controller dlpc350 --mode 1 --port fpd-link", {twoModes()}).status, 1);
        QCOMPARE(timing("check --controller dlpc350 --mode 3", {twoModes()}).status, 2);
    }

    void solvedEdidChecksAndConverts()
    {
        const QString edid = m_scratch.path("solved.bin");
        const test::CliResult solved =
            timing("solve --controller dlpc350 --size 912x1140 --rate 120 --goal exact-rate --format edid -o",
                   {edid});
        QCOMPARE(first(solved, "refresh_hz").toDouble(), 120.0);
        QCOMPARE(timing("check --controller dlpc350", {edid}).json["findings"].toArray(), QJsonArray());
        const QString script = m_scratch.path("mode.sh");
        QCOMPARE(timing("convert --format xrandr --xrandr-output DP-2", {edid, "-o", script}).status, 0);
        MB_CONTAINS(test::contentsOf(script), "xrandr --addmode DP-2 \"912x1140_120.00\"");
    }

    void failuresWriteNothing()
    {
        const QString out = m_scratch.path("none");
        const test::CliResult impossible = timing(
            "solve --controller dlpc350 --port fpd-link --size 912x1140 --rate 120 --format rpi -o", {out});
        QCOMPARE(impossible.status, 1);
        MB_CONTAINS(impossible.error, "90 MHz");
        QCOMPARE(timing("solve --controller dlpc350 --size 0x1140 --rate 60 --format rpi -o", {out}).status,
                 2);
        QCOMPARE(timing("convert --format edid", {m_scratch.write("empty", ""), "-o", out}).status, 2);
        QVERIFY(!QFile::exists(out));
    }

    void presetGoesIntoAProjectAndOut()
    {
        QCOMPARE(timing("presets --controller dlpc230").json["timings"].toArray().size(), 8);
        const QString tree = m_scratch.path("preset.dtsi");
        QCOMPARE(timing("preset 3 --controller dlpc350 --format devicetree -o", {tree}).status, 0);
        QImage pattern(912, 1140, QImage::Format_Grayscale8);
        pattern.fill(255);
        QVERIFY(pattern.save(m_scratch.path("a.png")));
        const QString sequence =
            m_scratch.write("s.csv", "file,bit_depth,leds,exposure_us,period_us\na.png,1,g,1000,1000\n");
        const QString project = m_scratch.path("p.mbench");
        const test::CliResult used = timing("use", {tree, sequence, "-o", project});
        QVERIFY2(used.status == 0, qPrintable(used.error));
        QCOMPARE(first(timing("check --controller dlpc350", {project}), "pixel_clock_hz").toInt(),
                 146'016'000);
        MB_CONTAINS(timing("use", {twoModes(), sequence, "-o", project}).error, "--mode");
    }

    void lanesAreListed()
    {
        QCOMPARE(
            timing("lanes --controller dlpc230").json.value("mappings")[0]["lanes"][2]["bits"][0].toString(),
            "DE");
        QCOMPARE(timing("lanes --controller dlpc3439").status, 2);
    }
};

MB_TEST(TimingCommandsTest)

} // namespace mb

#include "timing_commands_test.moc"
