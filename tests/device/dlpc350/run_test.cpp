#include "device/procedures.h"
#include "engine/dlpc350/compiler.h"
#include "engine/workflow/assessment.h"
#include "engine/workflow/examples.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

class RunTest : public QObject {
    Q_OBJECT

    const Project m_example = findExample("gray-code").project();

private slots:
    void connectingOnlyReads()
    {
        EmulatedBoard board;
        QCOMPARE(board.device->status().summary, "in video mode");
        Project project;
        board.device->read(project);
        QCOMPARE(project.settings.leds.levels, (PerLed<int>{104, 135, 130}));
        for (const QString& line : board.log->text().split(u'\n'))
            QVERIFY2(!line.contains(" write ") || line.contains("mailbox"), qPrintable(line));
    }

    void theDeviceShowsWhatTheDesignShows()
    {
        EmulatedBoard board;
        for (quint32 seed = 0; seed < 25; ++seed) {
            Project project = test::randomProject(seed);
            QVERIFY(test::fixErrors(project));
            board.run(project);
            const Program designed = compileTables(project).program;
            const Program shown = board.shown();
            QVERIFY2(shown.entries == designed.entries && shown.settings.leds == designed.settings.leds,
                     qPrintable(QString::number(seed)));
            const Compilation compilation = compile(project);
            const Playback onMirrors = board.emulator->shown().value_or(Playback());
            for (int row = 0; row < std::ssize(designed.entries); ++row)
                QVERIFY(onMirrors.levelsOf(row) == compilation.playback.levelsOf(row));
            QVERIFY(board.device->differences(project, compilation).empty());
        }
    }

    void whatPassesOurRulesPassesValidation()
    {
        EmulatedBoard board;
        int clean = 0;
        for (quint32 seed = 0; seed < 400; ++seed) {
            Project project = test::randomProject(seed);
            test::fixErrors(project);
            const Compilation compilation = compile(project);
            const QStringList ours = test::codesOf(quickChecks(project, compilation)).filter("sequence.");
            // It throws for the validation's errors.
            const Findings theirs = board.device->apply(project, compilation, {.keepFlash = true}, {});
            if (ours.isEmpty()) {
                // The firmware also asks for a black fill where doing without is harmless.
                QVERIFY2(std::ranges::all_of(theirs,
                                             [](const Finding& finding) {
                                                 return finding.code != "device.validation" ||
                                                        finding.message.contains("without black fill");
                                             }),
                         qPrintable(toText(theirs)));
                ++clean;
            }
        }
        QVERIFY(clean > 100);
    }

    void theLongestTableGoesBothWays()
    {
        Project project = m_example;
        project.sequence.entries.resize(1824, project.sequence.entries.front());
        project.sequence.entries.back().timing.exposure = Microseconds(777);
        EmulatedBoard board;
        board.run(project);
        Project read;
        board.device->read(read);
        QVERIFY(compileTables(read).program.entries == compileTables(project).program.entries);
    }

    void aSlowOrPlayingDeviceIsWaitedFor()
    {
        EmulatedBoard board;
        board.emulator->setFaults(parseFaults({"slow-mode-change=900", "validation-busy=9"}));
        board.run(m_example);
        Project changed = m_example;
        changed.sequence.entries[0].leds = {.red = true};
        QCOMPARE(board.device->differences(changed, compile(changed)).size(), 1);
        board.run(changed);
        QVERIFY(board.device->status().running && board.shown().entries.at(0).leds.red);
    }

    void aFaultIsNeverSuccess()
    {
        for (const auto& [fault, words] : {std::pair{"nack=mailbox_data", "refused"},
                                           {"silence=exposure", "in time"},
                                           {"validation-busy", "busy"},
                                           {"slow-mode-change=60000", "did not reach"},
                                           {"unplug-after=30", "unplugged"},
                                           {"wrong-checksum", "did not verify"},
                                           {"unknown-flash-id", "Nothing was erased"}}) {
            EmulatedBoard board;
            board.emulator->setFaults(parseFaults({fault}));
            MB_CONTAINS(test::errorOf([&] { board.run(m_example); }), words);
        }
    }

    void aBrokenRuleSendsNothing()
    {
        Project project = m_example;
        project.sequence.entries[3].timing.exposure = Microseconds(100);
        EmulatedBoard board;
        MB_CONTAINS(test::errorOf([&] { board.run(project); }), "235");
        QCOMPARE(board.log->text(), "");
    }

    void anLedAtZeroIsNeverFullCurrent()
    {
        Project project = m_example;
        project.settings.leds.levels = {0, 0, 0};
        EmulatedBoard board;
        board.run(project);
        QCOMPARE(board.device->get(specOf(Code::LedPwm), {}),
                 valuesOf("red", 255, "green", 255, "blue", 255));
        board.log->clear();
        project.settings.leds.pwmInverted = true;
        board.run(project);
        // Under the other polarity the same bytes mean full current, so the LEDs must be off by then.
        const QString log = board.log->text();
        const qsizetype off = log.indexOf("write led_enable sequencer=no red=no green=no blue=no");
        QVERIFY(off >= 0 && off < log.indexOf("write led_polarity"));
        QCOMPARE(board.shown().settings.leds.levels, (PerLed<int>{0, 0, 0}));
    }

    void timeAndTriggersMoveTheSequencer()
    {
        Project project = m_example;
        project.sequence.entries[1].blackFill = true;
        project.sequence.entries[2].trigger = Trigger::ExternalRising;
        EmulatedBoard board;
        board.run(project);
        const auto entry = [&] { return board.emulator->sequencer().value_or(SequencerView()).entry; };
        board.emulator->advance(Milliseconds(15));
        QCOMPARE(entry(), 1);
        board.emulator->advance(Milliseconds(500));
        QCOMPARE(entry(), std::nullopt);
        board.emulator->setInput("trigger-in1", 1);
        board.emulator->advance(Milliseconds(1));
        QCOMPARE(entry(), 2);
    }

    void itBootsIntoItsImagesSequence()
    {
        EmulatedBoard board;
        board.run(m_example);
        board.device->show(InputSource::TestPattern, 7, {});
        QVERIFY(board.shown().entries != compileTables(m_example).program.entries);
        QCOMPARE(board.device->measureLoadTimes({}).size(), 1);
        board.emulator->powerCycle();
        QVERIFY(board.shown().entries == compileTables(m_example).program.entries);
    }

    void itMeasuresTheProjectsSignal()
    {
        const Project project = findExample("video-port-120hz").project();
        EmulatedBoard board;
        board.emulator->feedVideo(project, {});
        QCOMPARE(board.device->videoSignal().horizontal.total, 1042);
        QCOMPARE(toText(compareTimings(board.device->videoSignal(), project.video.timing)), "");
    }

    void peripheralsKeepWhatIsWritten()
    {
        EmulatedBoard board;
        setOnDevice(*board.device, specOf(Code::Gpio), valuesOf("pin", 13, "output", true, "high", true), {});
        QVERIFY(board.device->get(specOf(Code::Gpio), valuesOf("pin", 13)).isSet("high"));
        QVERIFY(!board.device->get(specOf(Code::Gpio), valuesOf("pin", 14)).isSet("high"));
        MB_CONTAINS(test::errorOf([&] {
                        setOnDevice(*board.device, specOf(Code::Gpio), valuesOf("pin", 22, "high", true), {});
                    }),
                    "pin");
        MB_CONTAINS(test::errorOf([&] { setOnDevice(*board.device, specOf(Code::FlashErase), {}, {}); }),
                    "procedure");
    }
};

MB_TEST(RunTest)

} // namespace mb::dlpc350

#include "run_test.moc"
