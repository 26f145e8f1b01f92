#include "engine/timing/timing_export.h"
#include "engine/timing/timing_import.h"
#include "tests/support/test_support.h"

#include <QStringEncoder>

#include <numeric>

namespace mb {

class TimingImportTest : public QObject {
    Q_OBJECT

    static VideoTiming fast() { return {146'000'000, {912, 8, 64, 56}, {1140, 10, 6, 14, false}}; }
    static QByteArray fastEdid() { return exportTimings({fast()}, TimingFormat::Edid).bytes; }
    static TimingImport read(const QString& text) { return importTimingText(text, "f"); }

    static QByteArray sealed(const QByteArray& start)
    {
        const QByteArray block = start.leftJustified(127, '\0', true);
        return block + static_cast<char>(-std::accumulate(block.begin(), block.end(), 0));
    }

    static QString dump(const QByteArray& bytes, const QString& rowForm)
    {
        QString text;
        for (int offset = 0; offset < bytes.size(); offset += 16) {
            text += QString(rowForm)
                        .replace("OFFSET", QString::number(offset, 16).rightJustified(8, u'0'))
                        .replace("SPACED", bytes.mid(offset, 16).toHex(' '))
                        .replace("PLAIN", bytes.mid(offset, 16).toHex())
                        .replace("ARRAY", "0x" + bytes.mid(offset, 16).toHex(',').replace(",", ", 0x"));
        }
        return text;
    }

private slots:
    void everyFormatReadsTheSame_data()
    {
        QTest::addColumn<QString>("text");
        const QString numbers = "146.000 912 920 984 1040 1140 1150 1156 1170 +hsync -vsync";
        QTest::newRow("modeline") << "Modeline \"m\" " + numbers;
        QTest::newRow("with a colon") << "Modeline: \"m\" " + numbers + " # remark";
        QTest::newRow("bare") << numbers;
        QTest::newRow("from a web page") << "Use this modeline to start:\nxrandr –newmode “a b” " +
                                                QString(numbers).replace(u'-', u'−').replace(u'.', u',');
        QTest::newRow("X log") << "[ 9.1] (II) modeset(0): Modeline \"912x1140\"x120.0 " + numbers +
                                      " (140.4 kHz eP)";
        QTest::newRow("xrandr") << "#!/bin/sh\nls /sys/class/drm/*/edid\nxrandr --newmode m \\\n " + numbers +
                                       " && xrandr --addmode DP-1 m";
        QTest::newRow("comments")
            << "# Modeline \"a\" 1 2\n//hdmi_cvt=1\n/* video=1x1\n*/\n; hdmi_cvt=1\nModeline m " + numbers;
        QTest::newRow("Mode section") << "Mode \"m\"\n DotClock 146\n HTimings 912 920 984 1040\n VTimings "
                                         "1140 1150 1156 1170\n Flags \"+HSync\" \"-VSync\"\nEndMode";
        QTest::newRow("hdmi_timings")
            << "hdmi_timings:1 = 912 1 8 64 56 1140 0 10 6 14 0 0 0 120 0 146000000 4";
        QTest::newRow("dpi_timings") << "dpi_timings 912 1 8 64 56 1140 0 10 6 14 0 0 0 120 0 146000000 4";
        QTest::newRow("device tree") << "i2c { clock-frequency = <400000>; };\npanel-timing {\n "
                                        "clock-frequency = <140000000 146000000 150000000>;\n"
                                        " hactive = <0x390>; vactive = <1140>; /* hactive = <1>; */\n "
                                        "hfront-porch = <8>; hsync-len = <64>; hback-porch = <56>;\n"
                                        " vfront-porch = <10>; vsync-len = <6>; vback-porch = <14>;\n "
                                        "hsync-active = <1>; vsync-active = <0>;\n};";
        QTest::newRow("hex") << QString(fastEdid().toHex());
        QTest::newRow("xrandr --prop")
            << "EDID:\n" + dump(fastEdid(), "\t\tPLAIN\n") + "\tBroadcast RGB: Automatic";
        QTest::newRow("spaced hex") << "edid-decode (hex):\n\n" + dump(fastEdid(), "SPACED\n") +
                                           "\n---------";
        QTest::newRow("xxd") << dump(fastEdid(), "OFFSET: SPACED  abcdefabcdefabcd\n");
        QTest::newRow("hexdump") << dump(fastEdid(), "OFFSET  SPACED  |........|\n") + "00000080";
        QTest::newRow("C array") << "char edid[] = {\n" + dump(fastEdid(), "ARRAY,\n") + "};";
        QTest::newRow("registry") << "\"EDID\"=hex:" + dump(fastEdid(), "SPACED,\\\n").replace(u' ', u',');
    }

    void everyFormatReadsTheSame()
    {
        QFETCH(QString, text);
        const QString windows = QString(text).replace("\n", "\r\n");
        const std::vector<QByteArray> files{
            text.toUtf8(),
            text.toUpper().toUtf8(),
            text.toLower().toUtf8(),
            "\xEF\xBB\xBF" + windows.toUtf8(),
            QString(text).replace(" ", " \t ").toUtf8(),
            QString(text).replace(u' ', QChar::Nbsp).toUtf8(),
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(windows)};
        for (const QByteArray& bytes : files) {
            const TimingImport file = importTimingBytes(bytes, "f");
            QCOMPARE(file.modes.size(), 1U);
            QCOMPARE(toJson(file.modes[0].timing), toJson(fast()));
            QCOMPARE(toText(file.modes[0].findings), QString());
        }
    }

    void cvtModesAreThoseOfTheStandard()
    {
        // VESA DMT 1Ch and 1Bh, which are CVT's 1280 × 800 at 60 Hz.
        const VideoTiming normal{83'500'000, {1280, 72, 128, 200, false}, {800, 3, 6, 22, true}};
        const VideoTiming reduced{71'000'000, {1280, 48, 32, 80, true}, {800, 3, 6, 14, false}};
        QCOMPARE(read("hdmi_cvt=1280 800 60").modes[0].timing, normal);
        QCOMPARE(read("hdmi_cvt=1280 800 60 5 0 0 1").modes[0].timing, reduced);
        const TimingImport file =
            read("quiet video=HDMI-A-1:1280x800M@60D video=DP-1:d video=1280x800MR-24,rotate=90");
        QCOMPARE(file.modes.size(), 2U);
        QCOMPARE(file.modes[0].timing, normal);
        QCOMPARE(file.modes[1].timing, reduced);
        QVERIFY(test::findingOf(file.modes[0].findings, "timing.from-cvt").estimated);
    }

    void aContradictedRateIsFlagged()
    {
        const auto codes = [](const QString& name, const QString& clock) {
            return test::codesOf(
                read("Modeline " + name + ' ' + clock + " 912 920 984 1040 1140 1150 1156 1170")
                    .modes[0]
                    .findings);
        };
        QCOMPARE(codes("912x1140_120.00", "146"), QStringList());
        QCOMPARE(codes("912x1140", "140"), QStringList());
        for (const char* name : {"912x1140_120.00", "912x1140@120", "lcr120Hz"})
            QCOMPARE(codes(name, "145"), QStringList{"timing.stated-rate"});
    }

    void extensionBlocksAreRead()
    {
        QByteArray base = fastEdid();
        base[126] = 2;
        // CTA-861's 1080p60 and 1080i60, then DisplayID's type I for 1280 × 720 at 74.25 MHz.
        const QByteArray cta = sealed(QByteArray::fromHex("02030400 023a801871382d40582c4500c48e2100001e"
                                                          "011d8018711c1620582c2500c48e2100009e"));
        const QByteArray displayId =
            sealed(QByteArray::fromHex("7012170000 030014 001d0004 ff0471016d802700 cf021d0004800400"));
        const TimingImport file = importTimingBytes(sealed(base) + cta + displayId, "f");
        QCOMPARE(file.modes.size(), 3U);
        QCOMPARE(file.modes[1].timing, (VideoTiming{148'500'000, {1920, 88, 44, 148}, {1080, 4, 5, 36}}));
        QCOMPARE(file.modes[2].timing, (VideoTiming{74'250'000, {1280, 110, 40, 220}, {720, 5, 5, 20}}));
        QCOMPARE(test::codesOf(file.findings), QStringList{"timing.mode-skipped"});

        QCOMPARE(test::codesOf(importTimingBytes(sealed(base), "f").findings),
                 QStringList{"timing.edid-incomplete"});
        MB_CONTAINS(test::errorOf([&] { importTimingBytes(sealed(base) + cta.chopped(1) + 'x', "f"); }),
                    "checksum of EDID block 1");
    }

    void badNumbersAreNamed_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("complaint");
        const auto row = [](const QByteArray& bytes, const char* complaint) {
            QTest::newRow(complaint) << bytes << complaint;
        };
        row("\nModeline m 0 8 9 10 11 8 9 10 11", "f, line 2: the pixel clock is zero");
        row("Modeline m 1e99 8 9 10 11 8 9 10 11", "given in MHz");
        row("Modeline m nan 8 9 10 11 8 9 10 11", "not a number");
        row("Modeline m 10 0 9 10 11 8 9 10 11", "horizontal active size is zero");
        row("Modeline m 10 8 9 10 11 8 9 10 0", "vertical total is zero");
        row("Modeline m 10 8 10 9 11 8 9 10 11", "reversed");
        row("Modeline m 10 8 9 10 4294967307 8 9 10 11", "horizontal total, \"4294967307\", is too large");
        row("Modeline m 10 8 9 10 11 8 9 10", "vertical total is missing");
        row("Modeline m 10 8 9 10 11 8 9 10 11 12", "too many");
        row("Modeline m 10 8 9 10 11 8 9 10 11 Interlace", "interlaced");
        row("hdmi_timings=912 1 -8 64 56 1140 0 10 6 14 0 0 0 120 0 146000000 4", "is negative");
        row("hdmi_timings=912 1 8", "3 numbers instead of 17");
        row("hdmi_cvt=912 1140 0", "rate is zero");
        row("video=99999999999999999999x800", "width");
        row("t { hactive = <8>; };", "has no clock-frequency");
        row("# Modeline m 10 8 9 10 11 8 9 10 11", "no video timing was found");
        row(fastEdid().chopped(1) + static_cast<char>(fastEdid().back() + 1), "offset 0x7F: the checksum");
        row(fastEdid().left(100), "100 of 128 bytes");
        row(sealed(fastEdid().replace(57, 1, "\x10")), "back porch is negative");
        row(QByteArray("Modeline m 10 8 9 10 11 8 9 10 11\n").repeated(257), "more than 256 modes");
    }

    void badNumbersAreNamed()
    {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, complaint);
        MB_CONTAINS(test::errorOf([&] { importTimingBytes(bytes, "f"); }), complaint);
    }

    void samplesGiveTheirRates()
    {
        MB_REQUIRE_SHARED();
        const auto sample = [](const QString& name) {
            return importTimingFile(test::sharedPath("samples/timing/" + name)).modes;
        };
        const auto rates = [&](const QString& name) {
            QStringList summaries;
            for (const ImportedMode& mode : sample(name))
                summaries << QString::number(mode.timing.refreshHz(), 'f', 3) +
                                 (mode.findings.empty() ? "" : " flagged");
            return summaries.join(", ");
        };
        QCOMPARE(rates("lcr4500.edid"), "119.987, 59.944");
        QCOMPARE(rates("dlpc350-1280x800.xorg.conf"), "60.044, 59.810 flagged");
        QCOMPARE(rates("dlp230np-rpi-dpi.config.txt"), "57.455 flagged");
        QCOMPARE(rates("dlp2000-display-timings.dtsi"), "23.545");
        QCOMPARE(sample("lcr4500-rpi-cvt.config.txt")[0].timing.size(), QSize(912, 1140));
        QVERIFY(qAbs(sample("lcr4500-rpi-cvt.config.txt")[0].timing.refreshHz() - 60) < 0.25);
        for (const int index : {0, 1})
            QCOMPARE(sample("lcr4500-edid.modelines").at(index).timing, sample("lcr4500.edid")[index].timing);
    }
};

MB_TEST(TimingImportTest)

} // namespace mb

#include "timing_import_test.moc"
