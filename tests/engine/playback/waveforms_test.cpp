#include "engine/dlpc350/compiler.h"
#include "engine/dlpc350/own_settings.h"
#include "engine/dlpc350/timing_edits.h"
#include "engine/playback/waveforms.h"
#include "engine/project/sequence_edits.h"
#include "engine/workflow/assessment.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb {

/// After section 8.4.1 of the DLPC350 datasheet.
class WaveformsTest : public QObject {
    Q_OBJECT

    static Project fourPatterns(Trigger trigger)
    {
        Project project;
        test::addPatterns(project, "gray", {{"bits", 4}}, 1, 1000);
        for (SequenceEntry& entry : project.sequence.entries)
            entry.trigger = trigger;
        return project;
    }

    /// "ENTRY@MICROSECONDS" for each showing.
    static QString played(const Project& project, const Stimulus& stimulus)
    {
        QStringList words;
        for (const Showing& showing : simulate(compile(project).playback, stimulus).showings)
            words << QString("%1@%2").arg(showing.entry).arg(showing.start.count() / 1000);
        return words.join(u' ');
    }

private slots:
    void theTimerPlaysOnceOrAgain()
    {
        Project project = fourPatterns(Trigger::Internal);
        QCOMPARE(played(project, {Microseconds(5500)}), "0@0 1@1000 2@2000 3@3000 0@4000 1@5000");
        project.sequence.repeat = false;
        QCOMPARE(played(project, {Microseconds(5500)}), "0@0 1@1000 2@2000 3@3000");
    }

    void mode0StartsABurstAtEachVsync()
    {
        Project project = fourPatterns(Trigger::Internal);
        dlpc350::setSource(project, PatternSource::VideoPort);
        QCOMPARE(played(project, {Microseconds(18'000)}), "0@0 1@1000 2@2000 3@3000 0@16666 1@17666");
    }

    void mode1WaitsForItsEdge()
    {
        const Stimulus clocked{Microseconds(9000), {.clockPeriod = Microseconds(4000)}};
        QCOMPARE(played(fourPatterns(Trigger::ExternalRising), clocked), "0@2000 1@6000");
        QCOMPARE(played(fourPatterns(Trigger::ExternalFalling), clocked), "0@4000 1@8000");
    }

    void mode2AlternatesWithinAPair()
    {
        Project project = fourPatterns(Trigger::ExternalRising);
        dlpc350::ownSettings(project).triggerMode = dlpc350::TriggerMode::AlternatingPairs;
        const Waveforms waveforms = simulate(
            compile(project).playback,
            {Microseconds(14'000), {.clockPeriod = Microseconds(4000)}, {.pulses = {Microseconds(9000)}}});
        for (const auto& [us, entry] :
             {std::pair{2500, 0}, {4500, 1}, {6500, 0}, {8500, 1}, {10'500, 2}, {12'500, 3}})
            QCOMPARE(waveforms.trace("PATTERN").valueAt(Microseconds(us)), entry);
    }

    void outputsFollowExposureAndDelay()
    {
        Project project = fourPatterns(Trigger::Internal);
        for (SequenceEntry& entry : project.sequence.entries)
            entry.timing.exposure = Microseconds(600);
        dlpc350::ownSettings(project).triggers.out1.rising.code = dlpc350::EdgeDelay::noShift + 10;
        const Waveforms waveforms = simulate(compile(project).playback, {Microseconds(4000)});
        QCOMPARE(waveforms.trace("TRIG_OUT_1").intervals.at(1),
                 (Interval{Nanoseconds(1'001'072), Microseconds(1600)}));
        QVERIFY(waveforms.trace("LED_G").valueAt(Microseconds(1300)));
        QVERIFY(!waveforms.trace("LED_G").valueAt(Microseconds(1800)));
        QVERIFY(waveforms.trace("LED_R").intervals.empty());
        const QString dump = vcdText(waveforms);
        MB_CONTAINS(dump, "TRIG_OUT_1 $end");
        MB_CONTAINS(dump, "$enddefinitions");
    }
};

MB_TEST(WaveformsTest)

} // namespace mb

#include "waveforms_test.moc"
