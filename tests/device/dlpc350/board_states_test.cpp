#include "device/dlpc350/led_drive.h"
#include "device/dlpc350/run.h"
#include "device/procedures.h"
#include "engine/dlpc350/compiler.h"
#include "engine/dlpc350/flash/image_builder.h"
#include "engine/dlpc350/own_settings.h"
#include "engine/workflow/assessment.h"
#include "engine/workflow/examples.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

namespace {

/// Acknowledges the writes of one command and drops them, but for the one that darkens the LEDs.
struct ForgetfulChannel : Channel {
    ForgetfulChannel(std::unique_ptr<Channel> real, Code lost) : inner(std::move(real)), forgotten(lost) {}
    void write(const CommandSpec& command, const QByteArray& payload, const Patience& patience,
               TrafficEntry& traffic) override
    {
        if (codeOf(command) != forgotten || payload == "\xFF\xFF\xFF")
            inner->write(command, payload, patience, traffic);
    }
    QByteArray read(const CommandSpec& command, const QByteArray& selector, qsizetype bytes,
                    const Patience& patience, TrafficEntry& traffic) override
    {
        return inner->read(command, selector, bytes, patience, traffic);
    }
    void reconnect() override { inner->reconnect(); }
    [[nodiscard]] bool carries(const CommandSpec& command) const override { return inner->carries(command); }
    [[nodiscard]] bool isI2c() const override { return inner->isI2c(); }
    Transport& transport() override { return inner->transport(); }

    std::unique_ptr<Channel> inner;
    Code forgotten;
};

} // namespace

/// Runs from every state and into every failure, with an eye on the LEDs.
class BoardStatesTest : public QObject {
    Q_OBJECT

    static constexpr PerLed<int> dimLevels{50, 50, 50};
    static constexpr PerLed<int> brightLevels{200, 200, 200};

    static Project sequenceIn(LedSet leds, const PerLed<int>& levels)
    {
        Project project = findExample("gray-code").project();
        project.sequence.entries.resize(4);
        for (SequenceEntry& entry : project.sequence.entries)
            entry.leds = leds;
        project.settings.leds.levels = levels;
        return project;
    }

    /// Each is within the limit, but the white table at the green one's levels would draw 11 A.
    const Project m_dimWhite = sequenceIn(whiteLight, dimLevels);
    const Project m_brightGreen = sequenceIn({.green = true}, brightLevels);

    static Findings play(const EmulatedBoard& board, const Project& project, const Progress& progress = {})
    {
        return runOnDevice(*board.device, assessedQuickly(project), {.keepFlash = true}, progress);
    }

    static bool plays(const EmulatedBoard& board, const Project& project)
    {
        // Long enough for any start-up settings to strike.
        board.emulator->advance(std::chrono::seconds(20));
        const Program shown = board.shown();
        return shown.entries == compileTables(project).program.entries &&
               shown.settings.leds == project.settings.leds;
    }

    static QByteArray imageStartingWith(const std::function<void(ControllerSettings&)>& change)
    {
        ImageDraft draft = draftOf(FlashImage::parse(test::imageWithProgram(), {}));
        change(draft.startup.settings);
        return buildImage(draft).image.bytes();
    }

    static void set(const EmulatedBoard& board, Code code, const CommandValues& values,
                    const Consent& consent = {})
    {
        setOnDevice(*board.device, specOf(code), values, consent);
    }

    /// Whether a plain start by any program would light several LEDs above the dim levels.
    static bool isOverloadOneStartAway(const EmulatedBoard& board)
    {
        Commander host = board.otherHost();
        const Program held = readProgram(host);
        const bool anyBright = std::ranges::any_of(
            allLeds, [&](Led led) { return held.settings.leds.levels[led] > dimLevels[led]; });
        return anyBright && std::ranges::any_of(held.entries, [&](const TableEntry& entry) {
                   return (held.settings.leds.manual ? held.settings.leds.manualEnables : entry.leds) ==
                          whiteLight;
               });
    }

private slots:
    void aRunWorksFromEveryState_data() { addBusRows(); }
    void aRunWorksFromEveryState()
    {
        QFETCH(const bool, overI2c);
        const Setting standby{Code::Power, valuesOf("standby", true)};
        const std::map<QByteArray, Settings> states{
            {"playing", {}},
            {"paused", {{Code::RunState, valuesOf("state", RunState::Pause)}}},
            {"video", {{Code::DisplayMode, valuesOf("mode", DisplayMode::Video)}}},
            {"flash picture", {{Code::InputSource, inputSourceValues(InputSource::FlashPicture, 1)}}},
            {"parked", {{Code::Park, valuesOf("parked", true)}}},
            {"standby", {standby}},
            {"just woken", {standby, {Code::Power, valuesOf("standby", false)}}},
            {"halted", {{Code::TriggerOut2, valuesOf("inverted", true, "rising", 9)}}},
            {"other polarity", {{Code::LedPolarity, valuesOf("inverted", true)}}},
            {"just restarted", {{Code::Reset}}},
            {"in a table",
             {{Code::Mailbox, valuesOf("mailbox", Mailbox::Patterns)},
              {Code::MailboxData, {.data = "abcdef"}}}}};
        for (const auto& [name, writes] : states) {
            EmulatedBoard board({.overI2c = overI2c});
            play(board, m_dimWhite);
            board.emulator->setFaults(parseFaults({"slow-start-up"}));
            Commander host = board.otherHost();
            for (const Setting& setting : writes)
                host.write(setting.code, setting.values);
            board.reconnect();
            play(board, m_brightGreen);
            QVERIFY2(plays(board, m_brightGreen), name);
        }
    }

    void aRunEndsAnotherProgramsMessage()
    {
        EmulatedBoard board;
        board.breakOffMessage(QByteArray::fromHex("341a") + QByteArray(384, '\1'));
        board.reconnect();
        play(board, m_brightGreen);
        QVERIFY(plays(board, m_brightGreen));
    }

    void aStatusOverI2cDoesNotStoreAnotherProgramsTable()
    {
        EmulatedBoard board({.overI2c = true});
        play(board, m_brightGreen);
        for (const char* transfer : {"f702", "f600", "f8007104"})
            board.emulator->i2cWrite(QByteArray::fromHex(transfer));
        board.reconnect();
        board.device->status();
        board.options.overI2c = false;
        QVERIFY(!isOverloadOneStartAway(board));
    }

    void aBoardWakesWithValuesThatMeanNothing()
    {
        const EmulatedBoard board;
        Commander host = board.otherHost();
        host.write(Code::VariableCounts,
                   valuesOf("entries", 200, "repeat", true, "patterns", 1, "images", 1));
        board.emulator->i2cWrite(QByteArray::fromHex("ef01"));
        set(board, Code::Power, valuesOf("standby", true));
        set(board, Code::Power, valuesOf("standby", false));
        QCOMPARE(board.device->status().summary, "in video mode");
    }

    void aBoardThatIsStartingUpSaysSoAndIsLeftAlone()
    {
        const EmulatedBoard board;
        board.emulator->setFaults(parseFaults({"slow-start-up"}));
        QCOMPARE(board.device->status().summary, "starting up");
        const Progress cancelling([](qint64, qint64, const QString&) { return false; });
        QVERIFY_THROWS_EXCEPTION(Cancelled, play(board, m_brightGreen, cancelling));
        QVERIFY(!board.log->text().contains(" write "));
    }

    void everyVideoSettingRunsAndReadsBack_data() { addBusRows(); }
    void everyVideoSettingRunsAndReadsBack()
    {
        QFETCH(const bool, overI2c);
        const EmulatedBoard board({.image = test::imageWithProgram(), .overI2c = overI2c});
        for (int variant = 0; variant < 24; ++variant) {
            Project project = m_brightGreen;
            project.settings.displayMode = variant % 3 == 0 ? DisplayMode::Video : DisplayMode::Pattern;
            project.settings.leds.pwmInverted = variant % 2 == 0;
            ownSettings(project).triggers.in1DelaySteps = variant % 3 == 1 ? 7 : 0;
            project.settings.inputSource = static_cast<InputSource>(variant % 4);
            project.settings.fpdMapping = variant / 6 + 1;
            ownSettings(project).video = {.portWidthCode = variant % 6,
                                          .pixelFormatCode = variant % 3,
                                          .portClockCode = variant / 8,
                                          .channelOrderCode = variant / 4,
                                          .testPatternCode = variant % 11};
            const Findings findings = board.device->apply(project, compile(project), {.keepFlash = true}, {});
            QVERIFY2(!test::codesOf(findings).contains("device.value-differs"), qPrintable(toText(findings)));
            Project read = project;
            read.settings.inputSource = {};
            read.settings.fpdMapping = 1;
            ownSettings(read).video = {};
            read.settings.leds.levels = {};
            board.device->read(read);
            QVERIFY2(controllerSettings(read) == controllerSettings(project), QByteArray::number(variant));
            QCOMPARE(board.device->status().running, variant % 3 != 0);
        }
    }

    void videoComesBackFromAFrozenOrHaltedState()
    {
        const EmulatedBoard board;
        set(board, Code::Freeze, valuesOf("frozen", true));
        set(board, Code::TriggerOut2, valuesOf("inverted", true, "rising", 9));
        QVERIFY(!board.emulator->shown());
        board.device->show(InputSource::TestPattern, 7, {});
        QVERIFY(board.emulator->shown() && !board.device->get(specOf(Code::Freeze), {}).isSet("frozen"));
    }

    void aLongImageTableReadsBackOverI2c()
    {
        const EmulatedBoard board({.overI2c = true});
        Project project = m_brightGreen;
        project.sequence.entries.resize(9, project.sequence.entries.front());
        for (int picture = 0; SequenceEntry & entry : project.sequence.entries) {
            entry.pattern = FixedPlanes{.picture = picture++};
            entry.timing = {Milliseconds(300), Milliseconds(300)};
        }
        play(board, project);
        QCOMPARE(board.shown().imageTable, (std::vector{0, 1, 2, 3, 4, 5, 6, 7, 8}));
    }

    void aHarmlessDifferenceIsANoteAndAnotherStopsTheRun()
    {
        for (const auto& [code, harmless] : {std::pair{Code::RedDelay, true},
                                             {Code::PortClock, true},
                                             {Code::LongAxisFlip, false},
                                             {Code::LedPwm, false}}) {
            EmulatedBoard board;
            board.device = std::make_unique<Dlpc350Device>(
                DeviceUri(), std::make_unique<ForgetfulChannel>(board.openChannel(), code), board.log);
            Project project = m_brightGreen;
            ownSettings(project).ledDelays.red.rising.code = 100;
            ownSettings(project).video.portClockCode = 1;
            project.settings.longAxisFlip = true;
            Findings findings;
            const QString failure = test::errorOf([&] { findings = play(board, project); });
            QCOMPARE(failure.contains("did not keep") && failure.contains("LEDs off"), !harmless);
            QCOMPARE(test::codesOf(findings).contains("device.value-differs"), harmless);
            QCOMPARE(board.device->status().running, harmless);
        }
    }

    void aCutAtAnyReportLeavesSafeCurrents_data() { addBusRows(); }
    void aCutAtAnyReportLeavesSafeCurrents()
    {
        QFETCH(const bool, overI2c);
        for (const auto& [before, after, asleep] : {std::tuple{&m_dimWhite, &m_brightGreen, false},
                                                    {&m_brightGreen, &m_dimWhite, false},
                                                    {&m_dimWhite, &m_dimWhite, true}}) {
            bool complete = false;
            for (int cut = 0; !complete; ++cut) {
                EmulatedBoard board({.overI2c = overI2c});
                play(board, *before);
                if (asleep)
                    set(board, Code::Power, valuesOf("standby", true));
                board.reconnect();
                board.emulator->setFaults({.unplugAfterReports = cut});
                complete = test::errorOf([&, wanted = after] { play(board, *wanted); }).isEmpty();
                board.emulator->setFaults({});
                QVERIFY2(!isOverloadOneStartAway(board), QByteArray::number(cut));
                QVERIFY2(!board.emulator->sequencer() || plays(board, *before) || plays(board, *after),
                         QByteArray::number(cut));
            }
        }
    }

    void aCancelAtAnyStepLeavesTheBoardUntouchedOrStoppedAndDark()
    {
        int darkened = 0;
        for (int step = 0;; ++step) {
            EmulatedBoard board;
            play(board, m_dimWhite);
            board.reconnect();
            int reports = 0;
            try {
                play(board, m_brightGreen,
                     Progress([&](qint64, qint64, const QString&) { return reports++ < step; }));
                break;
            } catch (const Cancelled&) {
                Commander host = board.otherHost();
                const bool dark = readLedDrive(host) == LedSettings{.levels = {}, .manual = true};
                QVERIFY(plays(board, m_dimWhite) || (dark && !board.emulator->sequencer()));
                darkened += dark ? 1 : 0;
            }
        }
        QVERIFY(darkened > 2);
    }

    void wakingKeepsTheCurrentsAndTheSequence_data() { addBusRows(); }
    void wakingKeepsTheCurrentsAndTheSequence()
    {
        QFETCH(const bool, overI2c);
        const QByteArray withoutStartUpPicture = imageStartingWith(
            [](ControllerSettings& settings) { settings.otherTokens["DATAPATH.SPLASHATSTARTUPENABLE"] = 0; });
        for (const QByteArray& image : {test::imageWithProgram(), withoutStartUpPicture}) {
            for (const bool pwmInverted : {false, true}) {
                EmulatedBoard board({.image = image, .overI2c = overI2c, .asHardware = true});
                Project project = m_dimWhite;
                project.settings.leds.pwmInverted = pwmInverted;
                project.settings.shortAxisFlip = true;
                play(board, project);
                set(board, Code::Power, valuesOf("standby", true));
                board.reconnect();
                // Over I2C nothing tells what the flash image would light.
                if (overI2c)
                    MB_CONTAINS(test::errorOf([&] { board.device->start({}); }), "cannot be read");
                const Consent consent = overI2c ? Consent{Risk::LightCurrent} : Consent();
                if (pwmInverted)
                    set(board, Code::Power, valuesOf("standby", false), consent);
                board.device->start(consent);
                QVERIFY(plays(board, project) && board.shown().settings.shortAxisFlip);
            }
        }
    }

    void wakingAsksWhereTheFlashDecides()
    {
        const EmulatedBoard neverAwake(
            {.image = imageStartingWith([](ControllerSettings& settings) { settings.startInStandby = true; }),
             .asHardware = true});
        Project read;
        MB_CONTAINS(test::errorOf([&] { neverAwake.device->read(read); }), "Wake it first");
        QVERIFY_THROWS_EXCEPTION(ConsentNeeded, neverAwake.device->start({}));
        play(neverAwake, m_dimWhite);
        QVERIFY(plays(neverAwake, m_dimWhite));

        const EmulatedBoard litByHand({.image = imageStartingWith([](ControllerSettings& settings) {
                                           settings.leds = {.manual = true, .manualEnables = {.blue = true}};
                                       }),
                                       .asHardware = true});
        play(litByHand, m_dimWhite);
        set(litByHand, Code::Power, valuesOf("standby", true));
        MB_CONTAINS(test::errorOf([&] { play(litByHand, m_dimWhite); }), "blue");
        QVERIFY_THROWS_EXCEPTION(ConsentNeeded, litByHand.device->start({}));
        QCOMPARE(litByHand.device->status().summary, "in standby");
        litByHand.device->start({Risk::LightCurrent});
        QVERIFY(plays(litByHand, m_dimWhite));
    }

    void startAndShowAskAboutWhatTheyWouldLight()
    {
        const EmulatedBoard board({.asHardware = true});
        play(board, m_dimWhite);
        board.device->stop();
        set(board, Code::LedPwm, ledCurrentSetting({255, 50, 50}, false).values, {Risk::RawCommand});
        MB_CONTAINS(test::errorOf([&] { board.device->start({}); }), "red + green + blue");
        MB_CONTAINS(test::errorOf([&] { board.device->show(InputSource::TestPattern, 1, {}); }),
                    "The red LED");
        QCOMPARE(board.device->status().summary, "stopped");
        board.device->show(InputSource::TestPattern, 1, {Risk::LightCurrent});
        QCOMPARE(board.emulator->shown().value_or(Playback()).ledLevels, (PerLed<int>{255, 50, 50}));
    }

    void aLevelThatIsNotGivenStaysUnderEitherPolarity()
    {
        const EmulatedBoard board;
        set(board, Code::LedPolarity, valuesOf("inverted", true));
        set(board, Code::LedPwm, valuesOf("red", 20, "green", 30, "blue", 40));
        set(board, Code::LedPwm, valuesOf("green", 35));
        Project read;
        board.device->read(read);
        QCOMPARE(read.settings.leds.levels, (PerLed<int>{20, 35, 40}));
    }

    void aValueThatIsRoundedByHandIsANote()
    {
        const EmulatedBoard board;
        const Findings notes = setOnDevice(*board.device, specOf(Code::PwmSetup),
                                           valuesOf("channel", 0, "period", 9333, "duty_percent", 50), {});
        MB_CONTAINS(test::findingOf(notes, "device.rounded").message, "9332");
    }

    void anExportedImageFlipsAsARunDoes()
    {
        const QByteArray image =
            imageStartingWith([](ControllerSettings& settings) { settings.longAxisFlip = true; });
        // The firmware gives byte 38 to command 0x1008, which a run uses for the long axis.
        QCOMPARE(FlashImage::parse(image, {}).configBlock().sliced(38, 2).toByteArray().toHex(), "0100");
        QCOMPARE(specOf(Code::LongAxisFlip).code, 0x1008);
    }
};

MB_TEST(BoardStatesTest)

} // namespace mb::dlpc350

#include "board_states_test.moc"
