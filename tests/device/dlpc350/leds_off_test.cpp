#include "device/dlpc350/tables.h"
#include "device/procedures.h"
#include "device/transport/interruption.h"
#include "engine/dlpc350/compiler.h"
#include "engine/workflow/examples.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

class LedsOffTest : public QObject {
    Q_OBJECT

    const Project m_example = findExample("gray-code").project();

    /// Asked by another host, so that the driver's own belief plays no part.
    static bool isDark(const EmulatedBoard& board)
    {
        return board.otherHost().read(Code::LedEnable) == ledEnableSetting({.manual = true}).values;
    }

    static Match matchOf(const EmulatedBoard& board, const Project& project, Reading reading = Reading::Quick)
    {
        return board.device->readHoldings(reading, {})(project, compile(project)).match();
    }

    /// Runs the project, and asks for an interruption at the first step that begins so.
    static bool isRunInterruptedAt(const EmulatedBoard& board, const Project& project, const QString& step,
                                   bool& wasWritingFlash)
    {
        Interruption interruption;
        const Interruption::Scope scope(interruption);
        const Progress progress([&](qint64, qint64, const QString& detail) {
            if (detail.startsWith(step) && !interruption.isRequested()) {
                interruption.request();
                wasWritingFlash = interruption.isWritingFlash();
            }
            return true;
        });
        try {
            runOnDevice(*board.device, assessedQuickly(project), {}, progress);
        } catch (const Cancelled&) {
            return true;
        }
        return false;
    }

private slots:
    void itWorksInEveryStateAndARunLightsThemAgain_data() { addBusRows(); }

    void itWorksInEveryStateAndARunLightsThemAgain()
    {
        QFETCH(bool, overI2c);
        EmulatedBoard board({.overI2c = overI2c});
        const auto write = [&board](Code code, const CommandValues& values) {
            board.device->set(specOf(code), values, {});
        };
        const std::map<Activity, std::function<void()>> states{
            {Activity::Playing, [] {}},
            {Activity::Stopped, [&] { board.device->stop(); }},
            {Activity::Paused, [&] { write(Code::RunState, valuesOf("state", RunState::Pause)); }},
            {Activity::Video, [&] { board.device->show(InputSource::TestPattern, 3, {}); }},
            {Activity::Parked, [&] { write(Code::Park, valuesOf("parked", true)); }},
            {Activity::Standby, [&] { write(Code::Power, valuesOf("standby", true)); }}};
        for (const auto& [activity, enter] : states) {
            board.run(m_example);
            QCOMPARE(matchOf(board, m_example), Match::UpToDate);
            enter();
            QVERIFY(!isDark(board) && !board.device->status().ledsOff);

            switchOffLeds(*board.device);
            QVERIFY(isDark(board) && board.device->status().ledsOff);
            QCOMPARE(board.device->status().activity, activity);
            QCOMPARE(matchOf(board, m_example), Match::OlderSettings);
        }
    }

    void aLiveEditAfterwardsIsNotTakenForSentAlready()
    {
        EmulatedBoard board;
        board.run(m_example);
        switchOffLeds(*board.device);
        QVERIFY(board.device->playing()->manualLeds == LedSet());
        runOnDevice(*board.device, assessedQuickly(m_example), {.live = true});
        QVERIFY(!isDark(board));
    }

    void theWriteGoesOutAlthoughOtherCommandsFail()
    {
        EmulatedBoard board;
        board.run(m_example);
        board.emulator->setFaults(parseFaults({"nack=" + specOf(Code::Versions).name}));
        switchOffLeds(*board.device);
        QVERIFY(isDark(board));
    }

    void anInterruptedRunNeverLights()
    {
        EmulatedBoard board;
        board.run(m_example);
        for (const char* step : {"Configuring", "Reading back", "Validating"}) {
            board.log->clear();
            bool wasWritingFlash = true;
            QVERIFY(isRunInterruptedAt(board, m_example, step, wasWritingFlash));
            QVERIFY(!wasWritingFlash && isDark(board));
            QVERIFY(!board.log->text().contains("write run_state state=start"));
        }
    }

    void anUploadIsFinishedBeforeTheInterruptionActs()
    {
        EmulatedBoard board;
        board.emulator->setFaults(parseFaults({"slow-start-up"}));
        bool wasWritingFlash = false;
        QVERIFY(isRunInterruptedAt(board, m_example, "Erasing", wasWritingFlash));
        QVERIFY(wasWritingFlash && !board.emulator->isInBootloader() && isDark(board));
        QCOMPARE(board.device->status().activity, Activity::Video);
        QVERIFY(!test::codesOf(board.run(m_example)).contains("device.uploaded"));
    }

    void anUploadThatIsNoLongerWantedDoesNotBegin()
    {
        EmulatedBoard board;
        Interruption interruption;
        const Interruption::Scope scope(interruption);
        interruption.request();
        QVERIFY_THROWS_EXCEPTION(Cancelled, board.run(m_example));
        QVERIFY(board.emulator->restarts() == 0 && !interruption.isWritingFlash());
    }

    void aQuickReadingSparesTheTablesAndAWholeOneSeesAnotherHost()
    {
        EmulatedBoard board;
        QCOMPARE(matchOf(board, m_example), Match::NeedsUpload);
        board.run(m_example);
        board.log->clear();
        QCOMPARE(matchOf(board, m_example), Match::UpToDate);
        QVERIFY(!board.log->text().contains("write "));

        Program changed = compileTables(m_example).program;
        changed.entries[3].invert = !changed.entries[3].invert;
        Commander other = board.otherHost();
        writePatternTable(other, changed);
        QCOMPARE(matchOf(board, m_example, Reading::Everything), Match::OlderSettings);
        QVERIFY(!board.device->playing());
    }
};

MB_TEST(LedsOffTest)

} // namespace mb::dlpc350

#include "leds_off_test.moc"
