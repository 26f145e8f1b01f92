#include "engine/timing/timing_check.h"
#include "engine/timing/timing_import.h"
#include "engine/timing/timing_solver.h"
#include "tests/support/test_support.h"

#include <QProcess>
#include <QStandardPaths>

namespace mb {

class TimingSolverTest : public QObject {
    Q_OBJECT

    struct Case {
        const char* controller;
        SolverRequest request;
    };

    static const VideoLimits& limitsOf(const QString& controller)
    {
        return videoLimits(findChipset(controller));
    }

    /// With the ends of every range of rates, and sizes that must be padded up to the lowest clock.
    static std::vector<Case> cases()
    {
        return {{"dlpc350", {{912, 1140}, 120}},
                {"dlpc350", {{912, 1140}, 119}},
                {"dlpc350", {{912, 1140}, 59.94}},
                {"dlpc350", {{912, 1140}, 10}},
                {"dlpc350", {{1280, 800}, 120}},
                {"dlpc350", {{640, 480}, 10}},
                {"dlpc350", {{912, 1140}, 60, VideoPort::FpdLink}},
                {"dlpc3439", {{1920, 1080}, 62}},
                {"dlpc3439", {{1280, 720}, 10}},
                {"dlpc3439", {{960, 1080}, 122}},
                {"dlpc230", {{1358, 566}, 61}},
                {"dlpc230", {{480, 240}, 58}},
                {"dlpc230", {{576, 288}, 60, VideoPort::FpdLink}}};
    }

    static QString refusalOf(const QString& controller, const SolverRequest& request)
    {
        return test::errorOf([&] { solveTiming(request, limitsOf(controller)); });
    }

private slots:
    void solutionsPassAndSurviveEveryFormat()
    {
        for (Case signal : cases()) {
            for (const auto& format : timingFormatNames) {
                signal.request.format = format.value;
                const VideoTiming timing = solveTiming(signal.request, limitsOf(signal.controller));
                const TimingImport read =
                    importTimingBytes(exportTimings({timing}, format.value).bytes, format.name);
                QCOMPARE(read.modes.size(), 1U);
                QCOMPARE(toJson(read.modes[0].timing), toJson(timing));
                QCOMPARE(toText(read.modes[0].findings), QString());
                QCOMPARE(toText(checkTiming(timing, limitsOf(signal.controller), signal.request.port)),
                         QString());
                QCOMPARE(timing.size(), signal.request.size);
                QVERIFY2(qAbs(timing.refreshHz() / signal.request.rateHz - 1) < 0.001,
                         qPrintable(summaryOf(timing)));
            }
        }
    }

    void lowestClockIsTheLeastBlanking()
    {
        // Table 3: 912 + 170 pixels. At 1169 lines of 14.26 µs, 370 µs are 26 lines, and 3 more make 29.
        QCOMPARE(solveTiming({{912, 1140}, 60}, limitsOf("dlpc350")).clocksPerFrame(), 1082 * 1169);
        QCOMPARE(solveTiming({{912, 1140}, 120}, limitsOf("dlpc350")).clocksPerFrame(), 1042 * 1170);
        QCOMPARE(solveTiming({{1920, 1080}, 60}, limitsOf("dlpc3439")).clocksPerFrame(), 1933 * 1094);
        QCOMPARE(solveTiming({{1152, 576}, 60}, limitsOf("dlpc230")).clocksPerFrame(), 1216 * 590);
        QCOMPARE(solveTiming({{480, 240}, 60}, limitsOf("dlpc230")).pixelClockHz, 12'000'000);
    }

    void exactRateIsExactInTheCoarsestFormat()
    {
        const VideoTiming timing =
            solveTiming({{912, 1140}, 120, VideoPort::Parallel, SolverGoal::ExactRate, TimingFormat::Edid},
                        limitsOf("dlpc350"));
        QCOMPARE(timing.pixelClockHz, 120 * timing.clocksPerFrame());
        QCOMPARE(timing.pixelClockHz % 10'000, 0);
        QCOMPARE(toText(checkTiming(timing, limitsOf("dlpc350"), VideoPort::Parallel)), QString());
    }

    void theImpossibleNamesItsLimit()
    {
        MB_CONTAINS(refusalOf("dlpc350", {{912, 1140}, 120, VideoPort::FpdLink}), "at most 90 MHz");
        MB_CONTAINS(refusalOf("dlpc350", {{912, 1140}, 117}), "at most 150 MHz");
        MB_CONTAINS(refusalOf("dlpc350", {{912, 1140}, 144}), "10 to 120 Hz");
        MB_CONTAINS(refusalOf("dlpc3439", {{1920, 1080}, 120}), "10 to 62 Hz");
        MB_CONTAINS(refusalOf("dlpc230", {{800, 600}, 60}), "not among the input sizes");
        MB_CONTAINS(refusalOf("dlpc3439", {{1920, 1080}, 60, VideoPort::FpdLink}), "No fpd-link port");
        MB_CONTAINS(refusalOf("dlpc4430", {{1280, 800}, 60}), "No video limits are published");
        MB_CONTAINS(refusalOf("dlpc350", {{0, 800}, 60}), "zero");
    }

    void edidsPassEdidDecode()
    {
        const QString program = QStandardPaths::findExecutable("edid-decode");
        if (program.isEmpty()) {
            QVERIFY2(qEnvironmentVariableIsEmpty("CI"), "CI needs edid-decode");
            QSKIP("edid-decode is not installed");
        }
        std::vector<std::vector<VideoTiming>> sets;
        for (Case signal : cases()) {
            signal.request.format = TimingFormat::Edid;
            sets.push_back({solveTiming(signal.request, limitsOf(signal.controller))});
        }
        sets.push_back({sets[0][0], sets[2][0], sets[7][0]});
        sets.push_back({{655'350'000, {4095, 1023, 1023, 2049, false}, {4095, 63, 63, 3969, false}}});
        const test::Scratch scratch;
        for (const std::vector<VideoTiming>& timings : sets) {
            QProcess process;
            process.start(
                program,
                {"--check", scratch.write("edid.bin", exportTimings(timings, TimingFormat::Edid).bytes)});
            QVERIFY(process.waitForFinished());
            const QString report = QString::fromUtf8(process.readAllStandardOutput()).simplified();
            MB_CONTAINS(report, "EDID conformity: PASS");
            for (const VideoTiming& timing : timings) {
                const auto parts = [](const QString& letter, const AxisTiming& axis) {
                    return QString("%1front %2 %1sync %3 %1back %4 %1pol %5")
                        .arg(letter)
                        .arg(axis.front)
                        .arg(axis.sync)
                        .arg(axis.back)
                        .arg(axis.syncPositive ? "P" : "N");
                };
                MB_CONTAINS(report, parts("H", timing.horizontal) + u' ' + parts("V", timing.vertical));
                MB_CONTAINS(report, QString::number(static_cast<double>(timing.pixelClockHz) / 1e6, 'f', 3));
            }
        }
    }

    void exportSaysWhatItRoundsOrCannotHold()
    {
        const VideoTiming timing{146'016'000, {912, 10, 64, 54}, {1140, 3, 10, 17}};
        const TimingExport edid = exportTimings({timing}, TimingFormat::Edid);
        QCOMPARE(edid.written[0].pixelClockHz, 146'020'000);
        QCOMPARE(test::codesOf(edid.findings), QStringList{"timing.clock-rounded"});
        QCOMPARE(test::codesOf(exportTimings({timing, timing}, TimingFormat::RaspberryPi).findings),
                 QStringList{"timing.modes-left-out"});
        MB_CONTAINS(
            test::errorOf([] {
                exportTimings({{25'270'000, {576, 160, 8, 154}, {288, 90, 8, 83}}}, TimingFormat::Edid);
            }),
            "vertical front porch is 90");
        MB_CONTAINS(test::errorOf([&] { exportTimings({timing}, TimingFormat::Xrandr, "HDMI 1;"); }),
                    "not the name");
        QCOMPARE(exportTimings({timing}, TimingFormat::Modeline).bytes,
                 "Modeline \"912x1140_120.00\" 146.016 912 922 986 1040 1140 1143 1153 1170 +hsync +vsync\n");
    }
};

MB_TEST(TimingSolverTest)

} // namespace mb

#include "timing_solver_test.moc"
