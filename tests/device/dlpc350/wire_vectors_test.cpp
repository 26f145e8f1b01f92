#include "device/dlpc350/emulator/dlpc350_emulator.h"
#include "device/dlpc350/framing.h"
#include "device/dlpc350/tables.h"
#include "engine/core/bytes.h"
#include "engine/dlpc350/flash/image_builder.h"
#include "tests/support/test_support.h"

#include <QJsonDocument>

namespace mb::dlpc350 {
namespace {

QByteArray joinedReports(const QJsonValue& reports)
{
    QByteArray bytes;
    for (const auto& report : reports.toArray())
        bytes += QByteArray::fromHex(report.toString().toLatin1()).leftJustified(reportBytes, '\0');
    return bytes;
}

/// Plays the device's side of some messages, and keeps what the host sent.
struct ScriptedPort : ReportTransport {
    explicit ScriptedPort(QJsonArray messages) : steps(std::move(messages)) {}

    void write(const QByteArray& report) override
    {
        // Empty reports only clear the way.
        if (message.isEmpty() && report == QByteArray(reportBytes, '\0'))
            return;
        message += report;
        if (message.size() < headerBytes + readMessageHeader(message).length)
            return;
        const QJsonValue step = steps.at(done++);
        replies = joinedReports(step["reply"]);
        if (!replies.isEmpty())
            replies[1] = message[1];
        QByteArray expected = joinedReports(step["reports"]);
        expected[1] = message[1];
        for (const auto& offset : step["dont_care"].toArray())
            expected[offset.toInt()] = message[offset.toInt()];
        if (std::exchange(message, {}) != expected)
            ++wrong;
    }

    std::optional<QByteArray> read(Milliseconds /*limit*/) override
    {
        const QByteArray report = replies.left(reportBytes);
        replies.remove(0, reportBytes);
        return report.isEmpty() ? std::nullopt : std::optional(report);
    }

    QJsonArray steps;
    QByteArray message;
    QByteArray replies;
    int done = 0;
    int wrong = 0;
};

struct ScriptedHost {
    explicit ScriptedHost(const QJsonArray& steps)
        : port(new ScriptedPort(steps)),
          commander(usbChannel(std::unique_ptr<ReportTransport>(port)), std::make_shared<TrafficLog>())
    {
    }

    [[nodiscard]] bool matched() const { return port->wrong == 0 && port->done == port->steps.size(); }

    ScriptedPort* port;
    Commander commander;
};

/// The vectors' labels as our fields, with the values in our units.
CommandValues fieldsOf(const QString& operation, const QJsonObject& given)
{
    static const QMap<QString, QString> names{{"pattern_mode", "mode"},
                                              {"swap", "order"},
                                              {"fg_red", "red"},
                                              {"fg_green", "green"},
                                              {"fg_blue", "blue"},
                                              {"bg_red", "background_red"},
                                              {"bg_green", "background_green"},
                                              {"bg_blue", "background_blue"},
                                              {"first_pixel.", "left"},
                                              {"first_line.", "top"},
                                              {"pixels_per_line.", "width"},
                                              {"lines_per_frame.", "height"},
                                              {"pixel_clock_raw", "pixel_clock_khz"},
                                              {"h_frequency_raw", "line_rate_10hz"},
                                              {"v_frequency_raw", "frame_rate_centihertz"},
                                              {"counts", "steps"},
                                              {"falling_edge", "edge"},
                                              {"first_image", "first_picture"},
                                              {"manufacturer", "result"},
                                              {"device", "result"},
                                              {"checksum", "result"},
                                              {"size", "bytes"}};
    static const QMap<QString, CommandValues> implied{{"close_mailbox", valuesOf("mailbox", 0)},
                                                      {"exit_bootloader", valuesOf("value", 2)},
                                                      {"flash_get_manufacturer", valuesOf("subject", 0x0C)},
                                                      {"flash_get_device", valuesOf("subject", 0x0D)},
                                                      {"flash_get_status", valuesOf("subject", 0)},
                                                      {"flash_get_checksum", valuesOf("subject", 0)}};
    CommandValues values = implied.value(operation);
    for (const QString& key : given.keys()) {
        const auto number = static_cast<std::uint32_t>(given[key].toVariant().toLongLong());
        for (const QString& inner : given[key].toObject().keys())
            values.fields[key + u'_' + names[inner + u'.']] = given[key][inner].toInt();
        if (key == "data" || key == "tag")
            values.data = key == "tag" ? given[key].toString().toLatin1()
                                       : QByteArray::fromHex(given[key].toString().toLatin1());
        else if (key == "video_port")
            values.fields["source"] = number != 0 ? 0 : 3;
        else if (key == "duty")
            values.fields["duty_percent"] = number + 1;
        else if (key == "address_field")
            values.fields["address"] = number / 2;
        else if (key == "ready")
            values.fields["busy"] = 1 - number;
        else if (!given[key].isObject())
            values.fields[operation == "flash_set_address" ? "offset" : names.value(key, key)] = number;
    }
    if (operation.startsWith("i2c_master"))
        values.fields["write_count"] = values.data.size();
    return values;
}

TableEntry entryOf(const QJsonValue& given)
{
    return {static_cast<Trigger>(given["trigger"].toInt()),
            given["pattern"].toInt(),
            given["bit_depth"].toInt(),
            ledsOfMask(given["leds"].toInt()),
            given["invert"].toBool(),
            given["black_fill"].toBool(),
            given["buffer_swap"].toBool(),
            given["share_exposure"].toBool(),
            {Microseconds(given["exposure_us"].toInteger()), Microseconds(given["period_us"].toInteger())}};
}

Program tablesOf(const QJsonValue& given, bool variable)
{
    Program program{.triggerMode =
                        variable ? TriggerMode::VariableInternalOrExternal : TriggerMode::InternalOrExternal};
    for (const auto& entry : given["entries"].toArray())
        program.entries.push_back(entryOf(entry));
    for (const auto& image : given["images"].toArray())
        program.imageTable.push_back(image.toInt());
    return program;
}

} // namespace

class WireVectorsTest : public QObject {
    Q_OBJECT

    static QJsonArray vectors(const QString& kind)
    {
        return QJsonDocument::fromJson(test::contentsOf(test::sharedPath("vectors/dlpc350-wire.json")))[kind]
            .toArray();
    }

    /// Whole status bytes are compared as they travel, and a pin's level as TI's library picks it.
    static bool decodesAlike(const CommandSpec& command, CommandValues read, const QString& operation,
                             const QJsonObject& decoded)
    {
        if (operation == "get_gpio" && !read.isSet("output"))
            read.fields["high"] = read["sensed_high"];
        const CommandValues expected = fieldsOf(
            operation == "i2c_master_read" || operation.startsWith("flash_get") ? QString() : operation,
            decoded);
        const QByteArray again = command.replyLayout().encode(read, {});
        const std::uint32_t meaningful = operation == "flash_get_status" ? 0x88 : 0xFF;
        return read.data.startsWith(expected.data) &&
               std::ranges::all_of(expected.fields, [&](const auto& field) {
                   if (field.first == "status" ||
                       field.first == "result" + QString(operation.startsWith("flash") ? "!" : ""))
                       return (field.second & meaningful) == static_cast<std::uint8_t>(again.front());
                   return field.first == "reserved" || field.first == "alternate_select" ||
                          (read.fields.contains(field.first) && read[field.first] == field.second);
               });
    }

    /// These replies were made up for TI's host library, so they count only where the firmware's recorded
    /// ones agree: not in the flag that asks for a reply, nor in the validation's warnings.
    static bool answersAlike(const QJsonValue& step, const QByteArray& reply, const QByteArray& expected)
    {
        const QString command = step["command"].toString();
        if (command == "0x0015")
            return (expected[4] & 0x08) != 0 || step["decoded"].toObject().contains("status") ||
                   reply.mid(10, 4) == expected.mid(10, 4);
        if (command == "0x071C")
            return reply.mid(4, 5) == expected.mid(4, 5);
        if (command == "0x1A1A")
            return reply.first(4) == expected.first(4) && (reply[4] & 0x03) == (expected[4] & 0x03);
        return (reply[0] | 0x40) == (expected[0] | 0x40) && reply.mid(1) == expected.mid(1);
    }

private slots:
    void initTestCase() { MB_REQUIRE_SHARED(); }

    void singleMessages()
    {
        QCOMPARE(vectors("vectors").size(), 138);
        for (const QJsonValue vector : vectors("vectors")) {
            const QString operation = vector["operation"].toString();
            const QByteArray label = (vector["id"].toString() + u' ' + operation).toLatin1();
            const CommandSpec& command = *commandWithCode(vector["command"].toString().toInt(nullptr, 16));
            const CommandValues given = fieldsOf(operation, vector["parameters"].toObject());
            ScriptedHost host({vector});
            CommandValues read;
            const QString failure = test::errorOf([&] {
                if (vector["direction"] == "read")
                    read = host.commander.read(codeOf(command), given);
                else
                    host.commander.write(codeOf(command), given);
            });
            QVERIFY2(host.matched(), label + failure.toUtf8());
            const QByteArray reply = joinedReports(vector["reply"]);
            const bool fails =
                !reply.isEmpty() && (readMessageHeader(reply).failed ||
                                     (vector["direction"] == "read" && readMessageHeader(reply).length == 0));
            QVERIFY2(failure.isEmpty() != fails, label + failure.toUtf8());
            if (!fails && vector["direction"] == "read")
                QVERIFY2(decodesAlike(command, read, operation, vector["decoded"].toObject()), label);
        }
    }

    void patternEntries()
    {
        for (const QJsonValue vector : vectors("lut_entries")) {
            const QByteArray bytes = QByteArray::fromHex(vector["bytes"].toString().toLatin1());
            QCOMPARE(patternWord(entryOf(vector["parameters"])), readLittleEndian(bytes, 0, 3));
        }
    }

    void tableTransfers()
    {
        for (const QJsonValue transfer : vectors("transfers")) {
            const QString operation = transfer["operation"].toString();
            const QJsonValue given = transfer["parameters"];
            const bool variable = operation.contains("variable") || given["variable_exposure"].toBool();
            const Program tables =
                tablesOf(operation.startsWith("write") ? given : transfer["decoded"], variable);
            ScriptedHost host(transfer["steps"].toArray());
            if (operation == "get_status") {
                for (const auto& [code, key] : {std::pair{Code::HardwareStatus, "hardware"},
                                                {Code::SystemStatus, "system"},
                                                {Code::MainStatus, "main"}})
                    QVERIFY(decodesAlike(specOf(code), host.commander.read(code), {},
                                         {{"status", transfer["decoded"][key]}}));
            } else if (operation == "write_image_table") {
                writeImageTable(host.commander, tables);
            } else if (operation == "read_image_table") {
                QCOMPARE(readImageTable(host.commander, tables.triggerMode, given["count"].toInt()),
                         tables.imageTable);
            } else if (operation.startsWith("write")) {
                writePatternTable(host.commander, tables);
            } else {
                QVERIFY(readPatternTable(host.commander, tables.triggerMode, given["count"].toInt()) ==
                        tables.entries);
            }
            QVERIFY2(host.matched(), qPrintable(transfer["id"].toString()));
        }
    }

    void valuesOutOfRangeSendNothing()
    {
        ScriptedHost host({});
        QVERIFY(!test::errorOf([&] {
                     host.commander.write(Code::MailboxOffset, valuesOf("offset", 128));
                 }).isEmpty());
        QVERIFY(!test::errorOf([&] {
                     host.commander.write(Code::WideOffset, valuesOf("offset", 1824));
                 }).isEmpty());
        QVERIFY(!test::errorOf([&] {
                     host.commander.write(Code::PwmEnable, valuesOf("channel", 1, "enabled", true));
                 }).isEmpty());
        for (const TableEntry& entry : {TableEntry{.patternNumber = 25}, {.bitDepth = 0}, {.bitDepth = 9}})
            QVERIFY(!test::errorOf([&] {
                         requireSendableTables({.entries = {entry}, .imageTable = {0}});
                     }).isEmpty());
        QCOMPARE(host.port->done, 0);
    }

    void theEmulatorTakesEveryDialogue()
    {
        ImageDraft draft = draftOf(generatedBase());
        QImage black(912, 1140, QImage::Format_RGB32);
        black.fill(Qt::black);
        draft.pictures.assign(8, {Picture::fromImage(black)});
        const QByteArray image = buildImage(draft).image.bytes();
        for (const QJsonValue dialogue : vectors("dialogues")) {
            Dlpc350Emulator emulator(image, Dlpc350Emulator::Clock::Manual);
            const Conversation talk = emulator.connect(nullptr);
            for (const QJsonValue step : dialogue["steps"].toArray()) {
                const QByteArray label =
                    (dialogue["id"].toString() + u' ' + step["description"].toString()).toUtf8();
                QByteArray request = joinedReports(step["reports"]);
                const QByteArray expected = joinedReports(step["reply"]);
                const QByteArray reply = talk(request);
                QVERIFY2(reply.size() == expected.size(), label);
                QVERIFY2(reply.isEmpty() || answersAlike(step, reply, expected),
                         label + reply.left(8).toHex(' '));
            }
        }
    }
};

MB_TEST(WireVectorsTest)

} // namespace mb::dlpc350

#include "wire_vectors_test.moc"
