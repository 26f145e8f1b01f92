#include "device/dlpc230/emulator.h"
#include "device/dlpc34xx/emulator.h"
#include "device/transport/unix_socket.h"
#include "engine/workflow/examples.h"
#include "engine/workflow/setup_file.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/device/transport/mock_kernel.h"
#include "tests/support/sample_projects.h"

#include <QFileInfo>

namespace mb {

/// The command line, with the real hidapi, i2c-dev and spidev calls, against emulators behind mock nodes.
class KernelTransportsTest : public QObject {
    Q_OBJECT

    using Board = dlpc350::Dlpc350Emulator;

    test::Scratch m_scratch;

    static test::MockKernel::Node hidNode(Board& board)
    {
        const auto replies = std::make_shared<QByteArray>();
        return {[replies, talk = board.connect(nullptr)](const QByteArray& bytes) {
                    QByteArray report = bytes.mid(1);
                    if (bytes.size() != 65 || bytes.front() != 0)
                        return EINVAL;
                    return test::errorOf([&] { *replies += talk(report); }).isEmpty() ? 0 : ENODEV;
                },
                [replies](qsizetype) {
                    QByteArray report = replies->left(reportBytes);
                    replies->remove(0, reportBytes);
                    return report;
                }};
    }

    template <typename Chip>
    static test::MockKernel::Node i2cNode(Chip& chip)
    {
        return {[&chip](const QByteArray& bytes) { return chip.i2cWrite(bytes) ? 0 : ENXIO; },
                [&chip](qsizetype count) { return chip.i2cRead(count); }};
    }

    QString saved(const Project& project)
    {
        saveSetup(project, m_scratch.path("p.mbench"));
        return m_scratch.path("p.mbench");
    }

    static QStringList words(const QString& line) { return line.split(u' '); }

private slots:
    void twinsAreToldApartByTheirPort()
    {
        Board first(dlpc350::generatedBase().bytes());
        Board second(dlpc350::generatedBase().bytes());
        test::MockKernel kernel;
        MB_CONTAINS(kernel.runCli(words("device status --device usb")).error, "No ");
        kernel.addDlpc350(1, hidNode(first));
        kernel.addDlpc350(2, hidNode(second));
        QCOMPARE(kernel.runCli(words("device list --json")).json["devices"].toArray().size(), 3);
        const test::CliResult unnamed = kernel.runCli(words("device start --device usb"));
        QCOMPARE(unnamed.status, 3);
        MB_CONTAINS(unnamed.error, "usb:1-2");
        const test::CliResult applied = kernel.runCli(words("device apply --device usb:1-2")
                                                      << saved(findExample("video-port-120hz").project()));
        QVERIFY2(applied.status == 0, qPrintable(applied.error));
        QVERIFY(second.sequencer() && !first.sequencer());
    }

    void hardwareIsAskedAboutLightAndFlash()
    {
        Board board(dlpc350::generatedBase().bytes());
        test::MockKernel kernel;
        kernel.addDlpc350(1, hidNode(board));
        Project project = findExample("video-port-120hz").project();
        project.sequence.entries[0].leds = whiteLight;
        MB_CONTAINS(kernel.runCli(words("device apply --device usb") << saved(project)).error, "--yes");
        MB_CONTAINS(
            kernel
                .runCli(words("device apply --yes --device usb") << saved(findExample("gray-code").project()))
                .error,
            "not written");
        const QString hollow = m_scratch.write("hollow.bin", dlpc350::generatedBase().bytes());
        QCOMPARE(kernel.runCli(words("device write-flash --yes --device usb") << hollow).status, 1);
        const QString image = m_scratch.write("real.bin", test::imageWithProgram());
        QCOMPARE(kernel.runCli(words("device write-flash --device usb") << image).status, 1);
        QCOMPARE(board.restarts(), 0);

        for (const int sectors : {int(test::imageWithProgram().size() - 1) / 0x20000, 0}) {
            const test::CliResult written =
                kernel.runCli(words("device write-flash --yes --json --device usb") << image);
            QVERIFY2(written.json["sectors_written"] == sectors, qPrintable(written.out + written.error));
        }
        QVERIFY(board.flashBytes().mid(0x20000).startsWith(test::imageWithProgram().mid(0x20000)));
        board.setFaults({.unplugAfterReports = 5});
        MB_CONTAINS(kernel.runCli(words("device start --device usb")).error, "unplugged");
    }

    void eachControllerRunsOverI2c()
    {
        Board board(dlpc350::generatedBase().bytes());
        dlpc34xx::Dlpc3439Emulator dual;
        dlpc230::Dlpc230Emulator automotive;
        test::MockKernel kernel;
        const std::array nodes{&kernel.addBusNode("i2c-0", i2cNode(board)),
                               &kernel.addBusNode("i2c-1", i2cNode(dual)),
                               &kernel.addBusNode("i2c-2", i2cNode(automotive))};
        for (int bus = 0; const char* example : {"video-port-120hz", "dlpc3439", "head-up-display"}) {
            const test::CliResult applied =
                kernel.runCli(words("device apply --json --device i2c:/dev/i2c-" + QString::number(bus))
                              << saved(findExample(example).project()));
            QVERIFY2(applied.json["running"].toBool(), qPrintable(applied.error));
            QCOMPARE(nodes.at(bus)->i2cAddress, bus == 0 ? 0x1A : 0x1B);
            ++bus;
        }
        QCOMPARE(board.shown().value_or(Playback()).steps.size(), 24);
        dual.setFaults({.silence = QString()});
        MB_CONTAINS(kernel.runCli(words("device status --chipset dlpc3439 --device i2c:/dev/i2c-1")).error,
                    "acknowledges");
    }

    void theDlpc230RunsOverSpi()
    {
        dlpc230::Dlpc230Emulator chip;
        test::MockKernel kernel;
        kernel.addBusNode(
            "spidev0.0", {.spiExchange = [&chip](const QByteArray& sent) { return chip.spiExchange(sent); }});
        const test::CliResult applied = kernel.runCli(words("device apply --device spi:/dev/spidev0.0")
                                                      << saved(findExample("head-up-display").project()));
        QVERIFY2(applied.status == 0 && chip.shown(), qPrintable(applied.error));
        QCOMPARE(kernel.runCli(words("device get mode --chipset dlpc230 --device spi:/dev/spidev0.0")).out,
                 "mode=display\n");
    }

    void theDlpc4430GetsOnlyWhatIsTyped()
    {
        QByteArray received;
        test::MockKernel kernel;
        kernel.addBusNode("i2c-0", {[&](const QByteArray& bytes) { return received += bytes, 0; },
                                    [](qsizetype count) { return QByteArray(count, '\x5A'); }});
        const QStringList device = words("--chipset dlpc4430 --device i2c:/dev/i2c-0");
        QCOMPARE(kernel.runCli(words("device status") + device).status, 0);
        QCOMPARE(kernel.runCli(words("device start") + device).status, 2);
        QCOMPARE(kernel.runCli(words("device raw 15 85") + device).status, 1);
        QCOMPARE(received, "");
        QCOMPARE(kernel.runCli(words("device raw 15 85 --read 2 --yes") + device).out, "5a 5a\n");
        QCOMPARE(received.toHex(), "1585");
    }

    void absentForbiddenAndBusyReadDifferently()
    {
        QCOMPARE(openFailure("/dev/x", ENOENT).failure(), LinkFailure::Absent);
        MB_CONTAINS(openFailure("/dev/hidraw0", EACCES).message(), "70-mirrorbench.rules");
        const QString node = m_scratch.write("node", "");
        const Descriptor held = Descriptor::openExclusively(node);
        MB_CONTAINS(test::errorOf([&] { Descriptor::openExclusively(node); }), "busy");
    }

    void theSocketIsPrivateAndItsStateOutlivesAConnection()
    {
        Board board(dlpc350::generatedBase().bytes());
        const QString path = m_scratch.path("e.sock");
        const SocketServer server(path, [&] { return board.connect(nullptr); });
        QCOMPARE(int(QFileInfo(path).permissions()) & 0x77, 0);
        QCOMPARE(test::runCli({"device", "apply", saved(findExample("gray-code").project()), "--device",
                               "socket:" + path})
                     .status,
                 0);
        QVERIFY(test::runCli({"device", "status", "--json", "--device", "socket:" + path})
                    .json["running"]
                    .toBool());
        QVERIFY(test::runCli({"device", "status", "--json", "--device", "i2c-socket:" + path})
                    .json["running"]
                    .toBool());
        QVERIFY(!test::errorOf([&] { SocketServer(m_scratch.write("file", "keep"), {}); }).isEmpty());
        QCOMPARE(test::contentsOf(m_scratch.path("file")), "keep");
    }
};

MB_TEST(KernelTransportsTest)

} // namespace mb

#include "kernel_transports_test.moc"
