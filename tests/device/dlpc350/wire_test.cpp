#include "device/dlpc350/framing.h"
#include "device/dlpc350/tables.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/sample_projects.h"
#include "tests/support/test_support.h"

namespace mb::dlpc350 {

/// Driver and emulator, each against bytes that are worked out from the protocol. It needs no recordings.
class WireTest : public QObject {
    Q_OBJECT

    /// A host that sends bytes as they are given.
    struct RawHost {
        Dlpc350Emulator emulator{test::imageWithProgram(), Dlpc350Emulator::Clock::Manual};
        std::shared_ptr<TrafficLog> log = std::make_shared<TrafficLog>();
        Conversation talk = emulator.connect(log);

        /// The body is a command's code, low byte first, and its payload. Gives the data, "nack" or
        /// "silence".
        QByteArray ask(bool read, const QByteArray& bodyHex)
        {
            QByteArray reports = paddedToReports(messageBytes({read, true}, QByteArray::fromHex(bodyHex)));
            const QByteArray reply = talk(reports);
            if (reply.isEmpty())
                return "silence";
            const MessageHeader header = readMessageHeader(reply);
            return header.failed ? "nack" : reply.mid(headerBytes, header.length).toHex();
        }

        QByteArray read(const QByteArray& bodyHex) { return ask(true, bodyHex); }
        void write(const QByteArray& bodiesHex)
        {
            for (const QByteArray& body : bodiesHex.split(' '))
                ask(false, body);
        }
    };

    /// What the driver sent for its writes, without the sequence numbers of USB.
    static QByteArray sentBytes(bool overI2c, const std::function<void(Commander&)>& action)
    {
        const EmulatedBoard board({.overI2c = overI2c});
        const auto log = std::make_shared<TrafficLog>();
        Commander commander(board.openChannel(), log);
        action(commander);
        QByteArrayList messages;
        qint64 seen = 0;
        for (TrafficEntry& entry : log->since(seen))
            messages << (overI2c ? entry.sent : entry.sent.remove(1, 1)).toHex();
        return messages.join(' ');
    }

private slots:
    void theDriverSendsWhatTheProtocolSays()
    {
        const auto timing = [](Commander& commander) {
            commander.write(Code::Exposure, valuesOf("exposure_us", 1000, "period_us", 70000));
        };
        QCOMPARE(sentBytes(false, timing), "400a00291ae803000070110100");
        QCOMPARE(sentBytes(true, timing), "e6e803000070110100");

        // Rising trigger 1, number 2 << 2; depth 4, blue 4 << 4; black fill 2 and swap 4.
        const auto table = [](Commander& commander) {
            writePatternTable(commander, {.entries = {{.trigger = Trigger::ExternalRising,
                                                       .patternNumber = 2,
                                                       .bitDepth = 4,
                                                       .leds = {.blue = true},
                                                       .blackFill = true,
                                                       .bufferSwap = true}}});
        };
        QCOMPARE(sentBytes(false, table), "400300331a02 400300321a00 400500341a094406 400300331a00");
        QCOMPARE(sentBytes(true, table), "f702 f600 f8094406 f700");

        const auto bootloader = [](Commander& commander) {
            commander.write(Code::EnterBootloader);
            commander.write(Code::FlashAddress, valuesOf("offset", 0x01020304));
            commander.write(Code::LeaveBootloader, valuesOf("value", 2));
        };
        QCOMPARE(sentBytes(false, bootloader), "0002000130 400600290004030201 000300300002");
        QCOMPARE(sentBytes(true, bootloader), "b001 290403023201 3001");
    }

    void theEmulatorCutsMasksAndIgnores()
    {
        RawHost host;
        for (const auto& [written, code, stored] : {std::tuple{"351a00000000", "351a", "01000000"},
                                                    {"031a09", "031a", "02"},
                                                    {"031263", "0312", "08"},
                                                    {"071a0b", "071a", "08"},
                                                    {"311aff0100ff", "311a", "7f01003f"},
                                                    {"051a01 010b141e28", "010b", "ebe1d7"},
                                                    {"1b1a01 001a08", "1b1a", "00"}}) {
            host.write(written);
            QCOMPARE(host.read(code), stored);
        }
        QCOMPARE(host.ask(false, "021a03"), "nack");
    }

    void theEmulatorTakesWhatIsUnwiseAndLogsIt()
    {
        RawHost host;
        QVERIFY(host.emulator.firmwareFindings().empty());
        QCOMPARE(host.ask(false, "241a02"), "");
        MB_CONTAINS(host.log->text(), "Warning: It is ignored in video mode");
        host.write("1b1a01 1a1a00");
        host.log->clear();
        host.write("241a02");
        QVERIFY(!host.log->text().contains("Warning"));
        host.write("291a1027000010270000");
        QCOMPARE(host.read("291a"), "1027000010270000");
        QCOMPARE(host.read("241a"), "02");
        MB_CONTAINS(host.log->text(), "Warning: The sequence should be stopped first");
        host.write("031263");
        MB_CONTAINS(host.log->text(), "Warning: It is acknowledged, but");

        host.write("0130 290000000400 2800");
        MB_CONTAINS(host.log->text(), "Warning: The signature is still valid");
        host.write("290000000000 2800");
        MB_CONTAINS(host.log->text(), "Warning: This erases the bootloader");
    }

    void aTableThatMakesNoSenseStartsAndShowsNothing()
    {
        RawHost host;
        host.write("1b1a01 291a0000000000000000 331a02 321a00 341afc0000 331a00 241a02");
        host.emulator.advance(std::chrono::hours(1));
        QCOMPARE(host.read("241a"), "02");
        QVERIFY(!host.emulator.shown());
    }

    void theBootloaderStallsAt57And58Bytes()
    {
        RawHost host;
        host.write("0130 290000004000");
        for (const int bytes : {56, 57, 58, 59}) {
            const bool stalls = bytes == 57 || bytes == 58;
            QCOMPARE(host.ask(false, "2500" + QByteArray(bytes, '\x11').toHex()), stalls ? "silence" : "");
            QCOMPARE(host.read("15000c").mid(12, 4), stalls ? "" : "2000");
        }
    }
};

MB_TEST(WireTest)

} // namespace mb::dlpc350

#include "wire_test.moc"
