#include "device/dlpc350/framing.h"
#include "engine/core/text.h"
#include "tests/device/dlpc350/emulated_board.h"
#include "tests/support/test_support.h"

#include <QJsonDocument>

namespace mb::dlpc350 {

/// The emulator against what TI's firmware 4.4.0 was recorded to answer.
class FirmwareDialoguesTest : public QObject {
    Q_OBJECT

    QJsonDocument m_vectors;

    static QByteArray bytesOf(const QJsonValue& hex)
    {
        return QByteArray::fromHex(hex.toString().toLatin1());
    }

    static QByteArray reportsOf(const QJsonValue& reports)
    {
        QByteArray bytes;
        for (const auto& report : reports.toArray())
            bytes += bytesOf(report).leftJustified(reportBytes, '\0');
        return bytes;
    }

    static QByteArray masked(QByteArray bytes, const QByteArray& mask)
    {
        for (qsizetype index = 0; index < std::min(bytes.size(), mask.size()); ++index)
            bytes[index] = static_cast<char>(bytes[index] & mask[index]);
        return bytes.toHex();
    }

    [[nodiscard]] QByteArray recordedFlash() const
    {
        return test::contentsOf(test::sharedPath(m_vectors["flash"].toString()));
    }

private slots:
    void initTestCase()
    {
        MB_REQUIRE_SHARED();
        m_vectors =
            QJsonDocument::fromJson(test::contentsOf(test::sharedPath("vectors/dlpc350-firmware.json")));
        QVERIFY(m_vectors["dialogues"].toArray().size() >= 19);
    }

    void everyStepIsAnsweredAlike_data()
    {
        QTest::addColumn<QJsonArray>("steps");
        for (const QJsonValue dialogue : m_vectors["dialogues"].toArray())
            QTest::newRow(qPrintable(dialogue["name"].toString())) << dialogue["steps"].toArray();
    }

    void everyStepIsAnsweredAlike()
    {
        QFETCH(const QJsonArray, steps);
        const auto emulator =
            std::make_shared<Dlpc350Emulator>(recordedFlash(), Dlpc350Emulator::Clock::Manual);
        const Conversation usb = emulator->connect(std::make_shared<TrafficLog>());
        const std::unique_ptr<I2cTransport> i2c = i2cOver(openLoopback(emulator));
        for (qsizetype index = 0; index < steps.size(); ++index) {
            const QJsonValue step = steps[index];
            const int restarts = emulator->restarts();
            QByteArray request = reportsOf(step["send"]);
            QByteArray answer = usb(request);
            QByteArray expected = reportsOf(step["reply"]);
            if (step["write"].isString())
                i2c->write(bytesOf(step["write"]));
            if (step["read"].isString()) {
                expected = bytesOf(step["read"]);
                answer = i2c->read(expected.size());
            }
            answer = masked(answer, bytesOf(step["mask"]));
            expected = masked(expected, bytesOf(step["mask"]));
            QVERIFY2(answer == expected,
                     "step " + QByteArray::number(index) + ": " + answer + " for " + expected);
            QCOMPARE(emulator->restarts() > restarts, step["restarts"].toBool());
        }
    }

    void anImageOfAnotherReleaseIsPointedOut()
    {
        Dlpc350Emulator emulator(recordedFlash());
        QCOMPARE(emulator.imitatedFirmware(), "4.4.0");
        MB_CONTAINS(test::findingOf(emulator.firmwareFindings(), "device.emulator-release").message, "3.1.0");
    }
};

MB_TEST(FirmwareDialoguesTest)

} // namespace mb::dlpc350

#include "firmware_dialogues_test.moc"
