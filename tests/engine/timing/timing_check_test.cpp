#include "engine/timing/measured_signal.h"
#include "engine/timing/timing_check.h"
#include "engine/timing/timing_rules.h"
#include "tests/support/test_support.h"

#include <QJsonDocument>
#include <QRegularExpression>

#include <algorithm>

namespace mb {

class TimingCheckTest : public QObject {
    Q_OBJECT

    static const VideoLimits& limitsOf(const QString& controller)
    {
        return videoLimits(findChipset(controller));
    }

    static Findings check(const QString& controller, const VideoTiming& timing,
                          VideoPort port = VideoPort::Parallel)
    {
        return checkTiming(timing, limitsOf(controller), port);
    }

    static VideoTiming atRate(VideoTiming timing, double rateHz)
    {
        timing.pixelClockHz = qRound64(rateHz * static_cast<double>(timing.clocksPerFrame()));
        return timing;
    }

    /// `edit` sets the number under test. The limit must hold at `legal` and fail at `illegal`.
    static void limitRow(const char* name, const QString& setting, const VideoTiming& base,
                         const QString& key, const QString& quantity, qint64 legal, qint64 illegal,
                         LimitState beyond = LimitState::Broken)
    {
        QTest::addRow("%s %s", qPrintable(setting), name)
            << setting << toJson(base) << key << quantity << legal << illegal << static_cast<int>(beyond);
    }

private slots:
    void eachLimitHoldsOnOneSideOnly_data()
    {
        QTest::addColumn<QString>("setting");
        QTest::addColumn<QJsonObject>("base");
        QTest::addColumn<QString>("key");
        QTest::addColumn<QString>("quantity");
        QTest::addColumn<qint64>("legal");
        QTest::addColumn<qint64>("illegal");
        QTest::addColumn<int>("beyond");

        // A line takes exactly 10 µs here, so 370 µs are 37 lines.
        const VideoTiming slow{110'000'000, {912, 48, 64, 76}, {1140, 2, 1, 40}};
        for (const char* port : {"dlpc350 parallel", "dlpc350 fpd-link"}) {
            limitRow("h sync", port, slow, "h_sync", "h-sync", 16, 15);
            limitRow("h back", port, slow, "h_back", "h-back", 10, 9, LimitState::ReadingsDisagree);
            limitRow("h blanking", port, slow, "h_back", "h-blanking", 58, 57); // 154286 ÷ 912 is 169.2
            limitRow("v sync", port, slow, "v_sync", "v-sync", 1, 0);
            limitRow("v back", port, slow, "v_back", "v-back", 37, 36, LimitState::ReadingsDisagree);
            limitRow("v back, both readings", port, slow, "v_back", "v-back", 37, 35);
            limitRow("v blanking", port, slow, "v_back", "v-blanking", 37, 36);
        }
        const QString port1 = "dlpc350 parallel";
        limitRow("v front", port1, slow, "v_front", "v-front", 2, 1);
        limitRow("slowest", port1, slow, "pixel_clock_hz", "pixel-clock", 12'000'000, 11'999'999);
        limitRow("fastest", port1, slow, "pixel_clock_hz", "pixel-clock", 150'000'000, 150'000'001);
        limitRow("slowest", "dlpc350 fpd-link", slow, "pixel_clock_hz", "pixel-clock", 20'000'000,
                 19'999'999);
        limitRow("fastest", "dlpc350 fpd-link", slow, "pixel_clock_hz", "pixel-clock", 90'000'000,
                 90'000'001);

        const VideoTiming fast{146'000'000, {912, 56, 64, 10}, {1140, 17, 10, 3}};
        limitRow("120 clock", port1, fast, "pixel_clock_hz", "pixel-clock", 146'000'000, 145'999'999,
                 LimitState::Advised);
        limitRow("120 h front", port1, fast, "h_front", "h-front", 56, 55, LimitState::Advised);
        limitRow("120 h sync", port1, fast, "h_sync", "h-sync", 64, 63, LimitState::Advised);
        limitRow("120 h back", port1, fast, "h_back", "h-back", 10, 9, LimitState::Advised);
        limitRow("120 h blanking", port1, fast, "h_front", "h-blanking", 54, 53);
        limitRow("120 v front", port1, fast, "v_front", "v-front", 17, 16, LimitState::Advised);
        limitRow("120 v sync", port1, fast, "v_sync", "v-sync", 10, 9, LimitState::Advised);
        limitRow("120 v back", port1, fast, "v_back", "v-back", 3, 2, LimitState::Advised);
        limitRow("120 v blanking", port1, fast, "v_back", "v-blanking", 3, 2);

        const QString pico = "dlpc3439 parallel";
        const VideoTiming hd{120'000'000, {1920, 8, 2, 20}, {1080, 1, 1, 20}};
        limitRow("slowest", pico, hd, "pixel_clock_hz", "pixel-clock", 1'000'000, 999'999);
        limitRow("fastest", pico, hd, "pixel_clock_hz", "pixel-clock", 150'000'000, 150'000'001);
        limitRow("h front", pico, hd, "h_front", "h-front", 8, 7);
        limitRow("h sync, least", pico, hd, "h_sync", "h-sync", 4, 3);
        limitRow("h sync, most", pico, hd, "h_sync", "h-sync", 128, 129);
        limitRow("h back", pico, hd, "h_back", "h-back", 2, 1);
        limitRow("h blanking", pico, hd, "h_back", "h-blanking", 2, 1);
        limitRow("v front", pico, hd, "v_front", "v-front", 1, 0);
        limitRow("v sync", pico, hd, "v_sync", "v-sync", 1, 0);
        limitRow("v back", pico, hd, "v_back", "v-back", 1, 0);
        limitRow("v blanking", pico, hd, "v_back", "v-blanking", 12, 11);
        limitRow("v blanking, scaled", pico, hd, "v_active", "v-blanking", 2160, 2161); // 6 + 16 is 22

        const QString car = "dlpc230 parallel";
        const VideoTiming wide{44'426'000, {1152, 40, 8, 32}, {576, 3, 1, 14}};
        limitRow("slowest", car, wide, "pixel_clock_hz", "pixel-clock", 12'000'000, 11'999'999);
        limitRow("fastest", car, wide, "pixel_clock_hz", "pixel-clock", 110'000'000, 110'000'001);
        limitRow("slowest", "dlpc230 fpd-link", wide, "pixel_clock_hz", "pixel-clock", 20'000'000,
                 19'999'999);
        limitRow("fastest", "dlpc230 fpd-link", wide, "pixel_clock_hz", "pixel-clock", 110'000'000,
                 110'000'001);
        limitRow("h front", car, wide, "h_front", "h-front", 8, 7);
        limitRow("h sync", car, wide, "h_sync", "h-sync", 8, 7);
        limitRow("h back", car, wide, "h_back", "h-back", 1, 0);
        limitRow("h blanking", car, wide, "h_back", "h-blanking", 16, 15);
        limitRow("h total", car, wide, "h_back", "h-total", 6991, 6992);
        limitRow("v front", car, wide, "v_front", "v-front", 1, 0);
        limitRow("v sync", car, wide, "v_sync", "v-sync", 1, 0);
        limitRow("v back", car, wide, "v_back", "v-back", 1, 0);
        limitRow("v blanking", car, wide, "v_back", "v-blanking", 10, 9);
        limitRow("size", car, wide, "h_active", "size", 1152, 1153);
        limitRow("size", pico, hd, "v_active", "size", 1080, 1081);
        limitRow("size", port1, slow, "v_active", "size", 800, 801, LimitState::Advised);
    }

    void eachLimitHoldsOnOneSideOnly()
    {
        QFETCH(QString, setting);
        QFETCH(QJsonObject, base);
        QFETCH(QString, key);
        QFETCH(QString, quantity);
        QFETCH(qint64, legal);
        QFETCH(qint64, illegal);
        QFETCH(int, beyond);
        const VideoLimits& limits = limitsOf(setting.section(u' ', 0, 0));
        const VideoPort port = setting.endsWith("parallel") ? VideoPort::Parallel : VideoPort::FpdLink;
        const auto worstAt = [&](qint64 value) {
            base[key] = value;
            const VideoTiming timing =
                readVideoTiming(JsonNode::parse(QJsonDocument(base).toJson(), "row"), {});
            int worst = -1;
            for (const LimitCheck& row : checkLimits(timing, limits, port)) {
                if (nameOf(timingQuantityNames, row.quantity) == quantity)
                    worst = std::max(worst, static_cast<int>(row.state));
            }
            return worst;
        };
        QCOMPARE(worstAt(legal), static_cast<int>(LimitState::Met));
        QCOMPARE(worstAt(illegal), beyond);
    }

    void ratesHoldOnOneSideOnly()
    {
        struct Edge {
            const char* controller;
            QSize size;
            double legalHz;
            double illegalHz;
        };
        for (const Edge& edge : std::vector<Edge>{{"dlpc350", {912, 1140}, 10, 9.9},
                                                  {"dlpc350", {912, 1140}, 120.5, 120.7},
                                                  {"dlpc230", {960, 480}, 58, 57.99},
                                                  {"dlpc230", {960, 480}, 61, 61.01},
                                                  {"dlpc3439", {1920, 1080}, 10, 9.99},
                                                  {"dlpc3439", {1920, 1080}, 62, 62.01},
                                                  {"dlpc3439", {1280, 720}, 62, 62.01},
                                                  {"dlpc3439", {1280, 720}, 98, 97.99},
                                                  {"dlpc3439", {960, 1080}, 102, 102.01},
                                                  {"dlpc3439", {1920, 540}, 118, 117.99},
                                                  {"dlpc3439", {1920, 540}, 122, 122.01},
                                                  {"dlpc3439", {1920, 540}, 100, 60}}) {
            QCOMPARE(checkRate(edge.size, edge.legalHz, limitsOf(edge.controller)).state, LimitState::Met);
            QCOMPARE(checkRate(edge.size, edge.illegalHz, limitsOf(edge.controller)).state,
                     LimitState::Broken);
        }
        QVERIFY(checkRate({912, 1140}, 120.5, limitsOf("dlpc350")).estimated);
        QVERIFY(!checkRate({912, 1140}, 120, limitsOf("dlpc350")).estimated);
    }

    void porchesOfZeroAreLegalWhereTable3SaysSo()
    {
        const VideoTiming timing{77'880'000, {912, 0, 64, 124}, {1140, 0, 6, 34}};
        QCOMPARE(test::codesOf(check("dlpc350", timing, VideoPort::FpdLink)), QStringList());
        QCOMPARE(test::codesOf(check("dlpc350", timing)), QStringList{"timing.v-front"});
    }

    void allRowsOfTable61Pass()
    {
        // The table's own totals of blanking, which the presets do not store.
        const std::vector<QSize> blanking{{322, 181}, {80, 25},  {80, 33}, {420, 230},
                                          {240, 20},  {160, 28}, {92, 44}, {156, 19}};
        const std::vector<TimingPreset>& presets = limitsOf("dlpc230").presets;
        QCOMPARE(presets.size(), blanking.size());
        for (std::size_t row = 0; row < presets.size(); ++row) {
            const VideoTiming& timing = presets[row].timing;
            QCOMPARE(QSize(timing.horizontal.blanking(), timing.vertical.blanking()), blanking[row]);
            QVERIFY(qAbs(timing.refreshHz() - 60) < 0.1);
            QCOMPARE(test::codesOf(check("dlpc230", timing)), QStringList());
            QCOMPARE(test::codesOf(check("dlpc230", timing, VideoPort::FpdLink)), QStringList());
        }
    }

    void presetsAndDefaultsAreLegal()
    {
        for (const Dmd& dmd : allDmds()) {
            const Chipset& chipset = findChipset(dmd.chipset);
            const VideoTiming timing = defaultVideoSetup(chipset, dmd).timing;
            QCOMPARE(timing.size(), dmd.lattice.mirrors());
            QCOMPARE(count(check(chipset.id, timing), Severity::Warning), 0);
            for (const TimingPreset& preset : videoLimits(chipset).presets)
                QVERIFY2(!hasErrors(check(chipset.id, preset.timing)), qPrintable(preset.name));
        }
        QCOMPARE(defaultVideoSetup(findChipset("dlpc350"), findDmd("dlp4500")), VideoSetup());
        QCOMPARE(VideoSetup().framePeriod(), Nanoseconds(16'666'667));
    }

    void anyDivisionOf128IsOnlyAWarning()
    {
        for (int front = 0; front <= 64; front += 8) {
            const Findings findings =
                check("dlpc350", {146'000'000, {912, front, 64, 64 - front}, {1140, 10, 6, 14}});
            QCOMPARE(test::codesOf(findings), QStringList{"timing.high-rate-table"});
            QCOMPARE(findings[0].severity, Severity::Warning);
            MB_CONTAINS(findings[0].message, "130 against its total of 128");
        }
    }

    void table4IsOnlyFor120HzOnPort1()
    {
        const VideoTiming shape{0, {912, 56, 64, 10}, {1140, 17, 10, 3}};
        QVERIFY(!hasErrors(check("dlpc350", atRate(shape, 119))));
        QVERIFY(test::codesOf(check("dlpc350", atRate(shape, 118.9))).contains("timing.h-blanking"));
        QVERIFY(test::codesOf(check("dlpc350", atRate(shape, 120), VideoPort::FpdLink))
                    .contains("timing.h-blanking"));
    }

    void disagreeingReadingsAreExplained()
    {
        // A line is 20.12 µs, so 370 µs are 19 lines: 15 fall short, 15 + 6 do not.
        const Findings findings = check("dlpc350", {83'500'000, {1280, 72, 128, 200}, {800, 10, 6, 15}});
        QCOMPARE(test::codesOf(findings), QStringList{"timing.v-back-reading"});
        MB_CONTAINS(findings[0].message, "19 lines");
        MB_CONTAINS(findings[0].message, "21 lines");
    }

    void unsoundNumbersAreNamedNotComputedWith()
    {
        MB_CONTAINS(test::findingOf(check("dlpc350", {}), "timing.invalid").message, "clock is zero");
        MB_CONTAINS(check("dlpc350", {1'000'000, {0, 1, 1, 1}, {1, 1, 1, 1}})[0].message,
                    "active size is zero");
        QCOMPARE(test::codesOf(check("dlpc4430", {1'000'000, {8, 1, 0, 1}, {8, 1, 1, 1}})),
                 (QStringList{"timing.no-sync", "timing.not-checked"}));
    }

    void faultsAreErrorsOnlyWhereThePortIsUsed()
    {
        Project project;
        project.video.timing.horizontal.sync = 8;
        QCOMPARE(test::findingOf(checkVideoTiming(project), "timing.h-sync").severity, Severity::Note);
        project.sequence.source = PatternSource::VideoPort;
        const Finding finding = test::findingOf(checkVideoTiming(project), "timing.h-sync");
        QCOMPARE(finding.severity, Severity::Error);
        const double rateHz = project.video.timing.refreshHz();
        finding.fix.value_or(Fix()).apply(project);
        QCOMPARE(test::codesOf(checkVideoTiming(project)), QStringList());
        QVERIFY(qAbs(project.video.timing.refreshHz() - rateHz) < 0.001);
    }

    void streamedPatternsNeedTheNativeSize()
    {
        Project project;
        project.sequence.source = PatternSource::VideoPort;
        project.video.timing = {83'500'000, {1280, 72, 128, 200}, {800, 3, 6, 22}};
        test::findingOf(checkVideoTiming(project), "timing.not-native").fix.value_or(Fix()).apply(project);
        QCOMPARE(project.video.timing.size(), QSize(912, 1140));
    }

    void setupSurvivesItsFileAndDefaultsWhatIsAbsent()
    {
        const VideoSetup setup{{146'016'000, {912, 10, 64, 54}, {1140, 3, 10, 17, false}}};
        QCOMPARE(readVideoTiming(JsonNode::parse(QJsonDocument(toJson(setup.timing)).toJson(), "a"), {}),
                 setup.timing);
        QCOMPARE(readVideoTiming(JsonNode::parse("{}", "a"), setup.timing), setup.timing);
        MB_CONTAINS(test::errorOf([] { readVideoTiming(JsonNode::parse(R"({"h_active": 0})", "a"), {}); }),
                    "h_active");
    }

    void laneMapsCarryEveryBitOnce()
    {
        QList<qsizetype> colourBits;
        for (const char* controller : {"dlpc350", "dlpc230"}) {
            for (const LaneMap& map : limitsOf(controller).laneMaps) {
                QStringList bits;
                for (const LvdsLane& lane : map.lanes)
                    bits << QStringList(lane.bits.begin(), lane.bits.end());
                bits.removeAll(QString(""));
                QCOMPARE(bits.removeDuplicates(), 0);
                colourBits << bits.filter(QRegularExpression("^[RGB]")).size();
            }
        }
        QCOMPARE(colourBits, (QList<qsizetype>{30, 30, 30, 18, 24}));
    }

    void measuredSignalIsCompared()
    {
        const VideoTiming timing = VideoSetup().timing;
        MeasuredSignal measured = signalOf(timing);
        QCOMPARE(measured.lineRateHz, 70'800.0);
        QCOMPARE(test::codesOf(compareTimings(measured, timing)), QStringList());
        measured.frameRateHz = 59.94;
        measured.vertical.total = 1170;
        QCOMPARE(test::codesOf(compareTimings(measured, timing)),
                 (QStringList{"timing.measured-frame-rate", "timing.measured-v-total"}));
        measured.lock = SignalLock::Failed;
        QCOMPARE(test::codesOf(compareTimings(measured, timing)), QStringList{"timing.not-locked"});
    }
};

MB_TEST(TimingCheckTest)

} // namespace mb

#include "timing_check_test.moc"
