#include "device/registry.h"
#include "device/transport/unix_socket.h"
#include "engine/workflow/examples.h"
#include "engine/workflow/setup_file.h"
#include "tests/support/test_support.h"
#include <QJsonArray>

namespace mb {

class DeviceStateCommandsTest : public QObject {
    Q_OBJECT

    test::Scratch m_scratch;

private slots:
    void ledsOffAndDiffOnEveryDocumentedChipset_data()
    {
        QTest::addColumn<QString>("example");
        QTest::addColumn<QString>("match");
        QTest::newRow("DLPC350") << "gray-code"
                                 << "up-to-date";
        QTest::newRow("DLPC3439") << "dlpc3439"
                                  << "up-to-date";
        QTest::newRow("DLPC23x-Q1") << "head-up-display"
                                    << "matches-where-readable";
    }

    void ledsOffAndDiffOnEveryDocumentedChipset()
    {
        QFETCH(QString, example);
        QFETCH(QString, match);
        const Project project = findExample(example).project();
        const QString setup = m_scratch.path(example + ".mbench");
        saveSetup(project, setup);
        const std::shared_ptr<Emulator> emulator = findDriver(project.chipsetId).makeEmulator({});
        const SocketServer server(m_scratch.path(example + ".sock"),
                                  [&] { return emulator->connect(nullptr); });
        const auto device = [&](const QStringList& words) {
            return test::runCli(
                QStringList("device") + words +
                QStringList{"--device", "socket:" + server.path(), "--chipset", project.chipsetId, "--json"});
        };

        QCOMPARE(device({"apply", setup}).json["leds_off"], false);
        QCOMPARE(device({"diff", setup}).json["match"], match);
        QCOMPARE(device({"leds-off"}).status, 0);
        // Of a DLPC23x-Q1 it is only known that it is in standby.
        QCOMPARE(device({"status"}).json["leds_off"], example != "head-up-display");
        const QJsonObject dark = device({"diff", setup}).json;
        QVERIFY(dark["match"] == "older-settings" && !dark["differences"].toArray().isEmpty());
        QCOMPARE(device({"apply", setup}).json["leds_off"], false);
    }

    void ledsOffIsSentAlthoughAReadFails()
    {
        QCOMPARE(test::runCli({"device", "leds-off", "--device", "emulator", "--chipset", "dlpc3439",
                               "--fault", "silence=controller_id"})
                     .status,
                 0);
    }

    void ledsOffThatIsNotConfirmedIsAnError()
    {
        const test::CliResult refused =
            test::runCli({"device", "leds-off", "--device", "emulator", "--fault", "nack=led_enable"});
        QCOMPARE(refused.status, 3);
        MB_CONTAINS(refused.error, "may still be on");
        const test::CliResult lacking =
            test::runCli({"device", "leds-off", "--device", "emulator", "--chipset", "dlpc4430"});
        QCOMPARE(lacking.status, 2);
        MB_CONTAINS(lacking.error, "No public command");
    }
};

MB_TEST(DeviceStateCommandsTest)

} // namespace mb

#include "device_state_commands_test.moc"
