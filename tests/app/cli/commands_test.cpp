#include "engine/core/files.h"
#include "engine/dlpc350/flash/flash_image.h"
#include "engine/workflow/setup_file.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

#include <QDir>
#include <QImageReader>
#include <QJsonArray>
#include <QProcess>
#include <QThread>

namespace mb {

/// The commands, exit statuses and JSON keys that scripts rely on.
class CommandsTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;

    /// Words that begin with @ are files in the scratch folder.
    [[nodiscard]] QStringList wordsOf(const QString& line) const
    {
        QStringList words = line.split(u' ');
        for (QString& word : words)
            word = word.startsWith(u'@') ? m_scratch.path(word.mid(1)) : word;
        return words;
    }

    [[nodiscard]] test::CliResult cli(const QString& line) const
    {
        return test::runCli(wordsOf(line + " --json"));
    }

    /// With a shell's limit in force.
    [[nodiscard]] QString errorUnder(const QString& limit, const QString& line) const
    {
        QProcess shell;
        shell.start("sh", QStringList{"-c", "trap '' XFSZ; ulimit " + limit + R"(; exec "$0" "$@")",
                                      test::cliPath()} +
                              wordsOf(line));
        shell.waitForFinished();
        return shell.exitCode() == 2 ? shell.readAllStandardError()
                                     : "exit status " + QByteArray::number(shell.exitCode());
    }

private slots:
    void initTestCase()
    {
        QCOMPARE(cli("example save gray-code -o @gray.mbench").status, 0);
        QVERIFY(test::solidPicture(qRgb(200, 200, 200)).save(m_scratch.path("grey.png")));
    }

    void checkGivesEntriesAndAStatus()
    {
        static_cast<void>(m_scratch.write(
            "s.csv", "File;Bit depth;LEDs;Exposure (us);Period (us)\r\ngrey.png;7;RG;4500;9000\r\n"));
        const test::CliResult fine = cli("check @s.csv");
        QCOMPARE(fine.status, 0);
        const QJsonValue entry = fine.json["entries"][0];
        QVERIFY(entry["picture"] == 0 && entry["first_plane"] == 1 && entry["bit_depth"] == 7 &&
                entry["leds"] == "rg" && entry["invert"] == false && entry["exposure_us"] == 4500 &&
                entry["period_us"] == 9000);
        static_cast<void>(m_scratch.write(
            "short.csv", "file,bit_depth,leds,exposure_us,period_us\ngrey.png,8,g,4500,9000\n"));
        const test::CliResult broken = cli("check @short.csv");
        QCOMPARE(broken.status, 1);
        QVERIFY(broken.json["findings"][0]["severity"] == "error" &&
                broken.json["findings"][0]["code"] == "sequence.exposure-too-short");
        QCOMPARE(cli("device apply @short.csv --device emulator").status, 1);
        QCOMPARE(cli("check @none.csv").status, 2);
        QCOMPARE(cli("check").status, 2);
        QCOMPARE(cli("device status --device socket:" + m_scratch.path("none")).status, 3);
        QCOMPARE(cli("device apply @gray.mbench --device emulator --fault nack=validate").status, 3);
    }

    void patternsArePackedByTheirTopBits()
    {
        QCOMPARE(cli("pattern generate gray --bits 3 -o @gray").status, 0);
        QCOMPARE(QDir(m_scratch.path("gray")).entryList({"*.png"}).size(), 3);
        QCOMPARE(cli("pattern pack @grey.png @grey.png --bit-depth 5 -o @packed").status, 0);
        // 200 >> 3 is 11001, in G1 to G5 and in G7 to R3.
        QCOMPARE(QImage(QDir(m_scratch.path("packed")).entryInfoList({"*.bmp"}).at(0).filePath()).pixel(3, 3),
                 qRgb(0b1100, 0b10110010, 0));
    }

    void dutyAndThermal()
    {
        const QJsonObject duty =
            cli("duty @grey.png --dmd dlp4500 --cycle 50,20,30 --gamma 2 -o @duty.png").json;
        for (const char* key : {"min", "max", "mean"})
            QVERIFY(std::abs(duty[key].toDouble() - 61.51) < 0.01);
        QCOMPARE(QImage(m_scratch.path("duty.png")).format(), QImage::Format_Grayscale16);
        const test::CliResult hot = cli("thermal --dmd dlp4500 --ceramic 55 --lumens 200 --duty 50");
        QVERIFY(hot.json["array_w"] == 1.028 && hot.json["array_c"] == 57.056 && hot.json["limit_c"] == 65 &&
                hot.json["verdict"] == "within" && hot.json["estimated"] == true);
        const test::CliResult over = cli("thermal --dmd dlp650le --ceramic 66 --lumens 3000");
        QVERIFY(over.status == 1 && over.json["verdict"] == "over" && over.json["estimated"] == false);
        MB_CONTAINS(cli("duty @grey.png --cycle 50,20,20").error, "100");
    }

    void videoIsRenderedAsTheEyeSeesIt()
    {
        QCOMPARE(cli("light --dmd dlp4710 --picture @grey.png --white d65 --save @video.mbench").status, 0);
        QCOMPARE(cli("render @video.mbench --width 160 -o @video.png").status, 0);
        const QColor seen = QImage(m_scratch.path("video.png")).pixelColor(80, 45);
        for (const int level : {seen.red(), seen.green(), seen.blue()})
            QVERIFY2(std::abs(level - 200) <= 2, qPrintable(seen.name()));
    }

    void theReportHoldsTheVerdicts()
    {
        QVERIFY(QFile::copy(m_scratch.path("gray.mbench"), m_scratch.path("<b>x.mbench")));
        QCOMPARE(cli("report @<b>x.mbench -o @r.pdf").status, 0);
        QProcess reader;
        reader.start("pdftotext", {m_scratch.path("r.pdf"), "-"});
        QVERIFY(reader.waitForFinished());
        const QString text = reader.readAllStandardOutput();
        for (const char* part : {"<b>x.mbench", "50/50", "36.8", "Assumptions"})
            MB_CONTAINS(text, part);
    }

    void flashImagesAreBuiltReadAndCompared()
    {
        MB_REQUIRE_SHARED();
        QVERIFY(QFile::copy(test::sharedPath("samples/flash/data-only-3.1.0-stock.bin"),
                            m_scratch.path("base.bin")));
        QCOMPARE(cli("flash extract @base.bin -o @pictures").status, 0);
        QCOMPARE(QDir(m_scratch.path("pictures")).entryList({"*.bmp"}).size(), 3);
        QCOMPARE(cli("flash build --base @base.bin --tag mine @grey.png @grey.png -o @mine.bin").status, 0);
        const QJsonObject info = cli("flash info @mine.bin").json;
        QVERIFY(info["tag"] == "mine" && info["pictures"][1]["compression"] == "4line" &&
                info["pictures"][1]["stored_bytes"] == 10'944);
        MB_CONTAINS(cli("flash diff @base.bin @mine.bin").out, "mine");
    }

    void theServedEmulatorKeepsWhatIsApplied()
    {
        QProcess server;
        server.start(test::cliPath(), wordsOf("emulate --chipset dlpc350 --socket @e.sock"));
        QVERIFY(server.waitForReadyRead());
        const QString device = " --device socket:" + m_scratch.path("e.sock");
        QVERIFY(cli("device apply @gray.mbench" + device).json["running"].toBool());
        QCOMPARE(cli("device read -o @read.ini" + device).status, 0);
        QCOMPARE(cli("check @read.ini").json["entries"][23]["exposure_us"], 10'000);
        QCOMPARE(cli("device diff @gray.mbench" + device).json["differences"], QJsonArray());
        QVERIFY(!cli("device stop" + device).json["running"].toBool());
        QVERIFY(cli("device start" + device).json["running"].toBool());
        server.terminate();
        QVERIFY(server.waitForFinished() && server.exitCode() == 0 &&
                !QFile::exists(m_scratch.path("e.sock")));
    }

    void lessonsAreListedAndExported()
    {
        QCOMPARE(cli("lesson list").json["lessons"][0]["name"], "mirror");
        QCOMPARE(cli("lesson export mirror --width 320 -o @m.gif").status, 0);
        QVERIFY(QImageReader(m_scratch.path("m.gif")).imageCount() > 20);
        QVERIFY(cli("lesson show mirror --set state=1").json["solved"].toBool());
    }

    void aDroppedInDmdIsUsedAndAFaultyOneNamed()
    {
        makeFolder(userFolder("dmds"));
        writeFile(userFolder("dmds") + "/mine.json",
                  test::contentsOf(":/dmds/dlp4500nir.json").replace("\"dlp4500nir\"", "\"mine\""));
        writeFile(userFolder("dmds") + "/faulty.json", "{\"id\": \"faulty\"}");
        QCOMPARE(cli("thermal --dmd mine --ceramic 30 --watts 1").json["array_w"], 0.862);
        MB_CONTAINS(cli("thermal --dmd faulty --ceramic 30 --watts 1").error, "faulty.json");
        QVERIFY(QDir(userFolder("dmds")).removeRecursively());
    }

    void aKillNeverDamagesAFile()
    {
        const QStringList lines{"convert @gray.mbench -o @kept.mbench", "convert @gray.mbench -o @kept.ini",
                                "flash build --settings @gray.mbench -o @kept.bin"};
        std::vector<qint64> durationsUs;
        std::vector<QByteArray> whole;
        for (const QString& line : lines) {
            QElapsedTimer clock;
            clock.start();
            QCOMPARE(cli(line).status, 0);
            durationsUs.push_back(clock.nsecsElapsed() / 1000);
            whole.push_back(test::contentsOf(wordsOf(line).back()));
        }
        QRandomGenerator random(1);
        for (int kill = 0; kill < 100; ++kill) {
            QProcess writer;
            writer.start(test::cliPath(), wordsOf(lines[kill % 3]));
            // The writing comes last.
            QThread::usleep(durationsUs[kill % 3] * random.bounded(50, 105) / 100);
            writer.kill();
            writer.waitForFinished();
            QVERIFY(test::contentsOf(wordsOf(lines[kill % 3]).back()) == whole[kill % 3]);
        }
    }

    void aFullDiskLeavesTheOldFile()
    {
        static_cast<void>(m_scratch.write("full.mbench", "old"));
        MB_CONTAINS(errorUnder("-f 1", "convert @gray.mbench -o @full.mbench"), "full.mbench");
        QCOMPARE(test::contentsOf(m_scratch.path("full.mbench")), "old");
    }

    void oversizedInputIsRefusedWithinAGigabyte()
    {
#ifdef MIRRORBENCH_SANITIZE
        QSKIP("AddressSanitizer reserves more address space than the limit");
#endif
        for (const QString line :
             {"check @big.mbench", "check @big.ini", "check @big.csv", "flash info @big.bin",
              "batch check @big.bf", "timing check --controller dlpc350 @big.txt"}) {
            QFile sparse(wordsOf(line).back());
            QVERIFY(sparse.open(QIODevice::WriteOnly) && sparse.resize(4096 * mebibyte));
            MB_CONTAINS(errorUnder("-v 1048576", line), "iB");
        }
    }

    void heatStopsARunUnlessAgreed()
    {
        QCOMPARE(cli("thermal @gray.mbench --ceramic 95 --save @hot.mbench").status, 1);
        const test::CliResult refused = cli("device apply @hot.mbench --device emulator");
        QCOMPARE(refused.status, 1);
        QCOMPARE(refused.json["applied"], false);
        QCOMPARE(refused.json["findings"], cli("check @hot.mbench").json["findings"]);

        const test::CliResult agreed = cli("device apply @hot.mbench --device emulator --yes");
        QCOMPARE(agreed.status, 0);
        QCOMPARE(agreed.json["running"], true);
        MB_CONTAINS(agreed.out, "thermal.absolute");
    }

    void everyCommandWarnsOnceOfAnUnknownKey()
    {
        static_cast<void>(m_scratch.write(
            "typo.mbench", test::contentsOf(m_scratch.path("gray.mbench")).replace("ceramic_c", "ceramic")));
        for (const char* line : {"check @typo.mbench", "thermal @typo.mbench", "light @typo.mbench",
                                 "waveforms @typo.mbench -o @typo.vcd", "convert @typo.mbench -o @typo.ini",
                                 "device apply @typo.mbench --device emulator"}) {
            const test::CliResult result = cli(line);
            QVERIFY2(result.status == 0 && result.out.count("project.unknown-key") == 1, line);
        }
    }

    void optionsForAnotherChipsetStillPass()
    {
        QCOMPARE(cli("render @gray.mbench --dmd dlp4710 --width 100 -o @wide.png").status, 0);
        QCOMPARE(cli("example save dlpc3439 -o @video.mbench").status, 0);
        QCOMPARE(cli("convert @video.mbench --source flash --trigger-mode 1 -o @video2.mbench").status, 0);
    }
};

MB_TEST(CommandsTest)

} // namespace mb

#include "commands_test.moc"
