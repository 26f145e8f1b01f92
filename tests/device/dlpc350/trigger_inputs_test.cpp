#include "device/sequence_progress.h"
#include "engine/workflow/examples.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

class TriggerInputsTest : public QObject {
    Q_OBJECT

    /// Every entry waits for an edge, and lasts 10 ms.
    static Project triggeredProject(Trigger trigger)
    {
        Project project = findExample("gray-code").project();
        for (SequenceEntry& entry : project.sequence.entries) {
            entry.trigger = trigger;
            entry.blackFill = true;
            entry.timing = {Microseconds(9000), Microseconds(10'000)};
        }
        return project;
    }

    static SequencerView viewAfter(const EmulatedBoard& board, Nanoseconds time)
    {
        board.emulator->advance(time);
        return board.emulator->sequencer().value();
    }

private slots:
    void eachPulsePlaysOneEntry()
    {
        for (const Trigger trigger : {Trigger::ExternalRising, Trigger::ExternalFalling}) {
            EmulatedBoard board;
            board.run(triggeredProject(trigger));
            QCOMPARE(board.device->status().activity, Activity::FollowsTrigger);
            const SequencerView before = viewAfter(board, Milliseconds(500));
            QVERIFY(before.activity == Activity::WaitingForTrigger && !before.lastEntry);
            QVERIFY(playbackAt(*board.emulator->shown(), before).still->picture.isNull());

            for (int entry = 0; entry < 3; ++entry) {
                board.emulator->setInput("trigger-in1-pulse", 1);
                QCOMPARE(viewAfter(board, Milliseconds(1)).entry, entry);
                const SequencerView after = viewAfter(board, Milliseconds(500));
                QVERIFY(after.activity == Activity::WaitingForTrigger && after.lastEntry == entry);

                const Playback shown = playbackAt(*board.emulator->shown(), after);
                const QImage levels = shown.levelsOf(entry);
                const QImage still = shown.still->picture.image();
                for (int column = 0; column < levels.width(); ++column)
                    QCOMPARE(still.pixel(column, 7), qRgb(0, qGray(levels.pixel(column, 7)), 0));
            }
        }
    }

    /// In 100 ms an 80 Hz clock rises 8 times. One of 125 Hz rises 12 times, but every second edge is too
    /// early.
    void aClockStepsItAndEarlyEdgesAreLost()
    {
        for (const auto& [periodUs, entry] : {std::pair{12'500, 7}, {8000, 5}}) {
            EmulatedBoard board;
            board.run(triggeredProject(Trigger::ExternalRising));
            board.emulator->setInput("trigger-in1-period", periodUs);
            const SequencerView view = viewAfter(board, Microseconds(99'000));
            QCOMPARE(view.entry ? view.entry : view.lastEntry, entry);
            QCOMPARE(viewAfter(board, std::chrono::hours(1)).activity, Activity::PlayingOnTrigger);
            board.emulator->setInput("trigger-in1-period", 0);
            QCOMPARE(viewAfter(board, Milliseconds(50)).activity, Activity::WaitingForTrigger);
        }
    }

    void aStreamedSequenceStandsStillWithoutVsync()
    {
        EmulatedBoard board;
        const Project project = findExample("video-port-120hz").project();
        board.emulator->feedVideo(project, compile(project));
        board.run(project);
        QCOMPARE(board.device->status().activity, Activity::FollowsVsync);
        board.emulator->setInput("vsync", 0);
        const int next = viewAfter(board, {}).nextEntry;
        const SequencerView later = viewAfter(board, Milliseconds(3));
        QVERIFY(later.activity == Activity::WaitingForVsync && later.nextEntry == next);
        board.emulator->setInput("vsync", 1);
        QCOMPARE(viewAfter(board, Milliseconds(3)).activity, Activity::Playing);
    }

    void aSequenceThatIsHaltedOrOverDoesNotPlayOn()
    {
        Project once = findExample("gray-code").project();
        once.sequence.repeat = false;
        EmulatedBoard board;
        board.run(once);
        board.emulator->setInput("trigger-in2", 1);
        board.emulator->setInput("trigger-in2", 0);
        QCOMPARE(viewAfter(board, std::chrono::seconds(5)).activity, Activity::Halted);
        board.emulator->setInput("trigger-in2", 1);
        const SequencerView end = viewAfter(board, std::chrono::seconds(5));
        QVERIFY(end.activity == Activity::Finished && end.lastEntry == 23);
        QCOMPARE(board.device->status().activity, Activity::StartedOnce);
    }
};

MB_TEST(TriggerInputsTest)

} // namespace mb::dlpc350

#include "trigger_inputs_test.moc"
