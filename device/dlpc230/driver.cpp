#include "device/dlpc230/driver.h"

#include "device/dlpc230/emulator.h"
#include "device/transport/spi_dev.h"
#include "engine/core/text.h"

namespace mb::dlpc230 {
namespace {

/// Frames with their tags and CRCs, over either port.
class FrameLink {
public:
    FrameLink(DeviceUri& unit, const DeviceContext& context) : m_log(context.log)
    {
        // A tenth of what the port takes, for the sake of bench wiring.
        constexpr std::uint32_t spiClockHz = 1'000'000;
        if (unit.bus == Bus::Spi)
            m_spi = openSpiDev(unit.path, spiClockHz);
        else
            m_i2c = openI2c(unit, defaultI2cAddress, context);
    }

    Transport& transport() { return m_spi ? static_cast<Transport&>(*m_spi) : *m_i2c; }

    CommandValues shortStatus()
    {
        const CommandSpec& command = specOf(Code::ShortStatus);
        const PayloadLayout layout = command.reply.value_or(PayloadLayout());
        return checkedReply(
            command,
            layout.decode(
                frameData(exchange(command, {}, frameHeadBytes + layout.bytes + 1)).value_or(QByteArray())));
    }

    void write(const CommandSpec& command, const CommandValues& values)
    {
        const QByteArray data = command.write.value_or(PayloadLayout()).encode(values, command.name);
        // A tag that the status already shows would make any command look done.
        m_tag = awaitIdle(command).number("tag");
        exchange(command, data, 0);
        const int tag = m_tag;
        transport().pause(Milliseconds(10));
        const CommandValues status = awaitIdle(command);
        if (status.isSet("emergency_shutdown") && !command.driverOnly)
            throw DeviceError(
                Tr::tr("The device has made an emergency shutdown. Only a power cycle recovers it."));
        if (status.number("tag") != tag || status.isSet("command_error") ||
            status.isSet("communication_error")) {
            throw LinkError(LinkFailure::Refused, fill(Tr::tr("The device refused the command %1 (error code "
                                                              "%2). It may not suit the present mode."),
                                                       command.name, status["error_code"]));
        }
    }

    CommandValues read(const CommandSpec& command)
    {
        if (!command.readCode || !command.reply)
            return shortStatus();
        write(specOf(Code::PreFetch), valuesOf("opcode", *command.readCode));
        if (!transport().poll(std::chrono::seconds(1),
                              [this] { return shortStatus().isSet("data_available"); }))
            throw LinkError(LinkFailure::TimedOut,
                            fill(Tr::tr("The device did not answer the command %1 in time."), command.name));
        constexpr qsizetype headBytes = frameHeadBytes + 3;
        const QByteArray reply =
            exchange(specOf(Code::ReadActivate), {}, headBytes + command.reply->bytes + 1);
        const QByteArray data = reply.mid(headBytes, command.reply->bytes);
        return checkedReply(command, frameData(reply) && reply.endsWith(withCrc(data))
                                         ? command.reply->decode(data)
                                         : std::nullopt);
    }

private:
    static CommandValues checkedReply(const CommandSpec& command, const std::optional<CommandValues>& values)
    {
        if (!values) {
            throw LinkError(LinkFailure::Garbled,
                            fill(Tr::tr("The answer to %1 has a wrong CRC. Check the wiring, and that the "
                                        "controller is a DLPC23x-Q1 set to CRC."),
                                 command.name));
        }
        return *values;
    }

    CommandValues awaitIdle(const CommandSpec& command)
    {
        CommandValues status;
        const bool idle = transport().poll(std::chrono::seconds(5), [&] {
            status = shortStatus();
            return !status.isSet("in_progress") && !status.isSet("busy");
        });
        if (!idle)
            throw LinkError(LinkFailure::TimedOut,
                            fill(Tr::tr("The device stayed busy at the command %1."), command.name));
        return status;
    }

    QByteArray exchange(const CommandSpec& command, const QByteArray& data, qsizetype replyBytes)
    {
        m_tag = m_tag % lastTag + 1;
        TrafficEntry traffic{describeRequest(command, replyBytes > 0, data),
                             frameBytes(command.code, m_tag, data)};
        m_log->record(traffic, [&] {
            if (m_spi) {
                traffic.received =
                    m_spi->exchange(traffic.sent.leftJustified(replyBytes + 1, '\0')).mid(1, replyBytes);
            } else {
                m_i2c->write(traffic.sent);
                traffic.received = replyBytes > 0 ? m_i2c->read(replyBytes) : QByteArray();
            }
            if (const auto answer = frameData(traffic.received))
                traffic.text += describeReply(command, *answer);
        });
        return traffic.received;
    }

    std::unique_ptr<I2cTransport> m_i2c;
    std::unique_ptr<SpiTransport> m_spi;
    std::shared_ptr<TrafficLog> m_log;
    int m_tag = 0;
};

class Dlpc230Device : public Device {
public:
    Dlpc230Device(DeviceUri uri, const DeviceContext& context) : m_uri(std::move(uri)), m_link(m_uri, context)
    {
    }

    [[nodiscard]] DeviceUri uri() const override { return m_uri; }
    bool isPresent() override { return m_link.transport().isPresent(); }

    DeviceStatus status() override
    {
        const CommandValues values = m_link.shortStatus();
        const QJsonObject json = specOf(Code::ShortStatus).reply.value_or(PayloadLayout()).json(values);
        const bool shutDown = values.isSet("emergency_shutdown");
        const QString mode = json["mode"].toString();
        DeviceStatus status{.summary =
                                shutDown ? Tr::tr("emergency shutdown") : fill(Tr::tr("in %1 mode"), mode),
                            .running = mode == "display" || mode == "calibration",
                            .json = json};
        const auto errorLine = [&](const QString& label, const char* flag, Lamp lamp) {
            return healthLine(label, !values.isSet(flag), Tr::tr("No error"),
                              fill(Tr::tr("Error, code %1"), values["error_code"]), lamp);
        };
        status.lines = {{Tr::tr("Mode"), mode, status.running ? Lamp::Good : Lamp::Plain},
                        healthLine(Tr::tr("Start-up"), values.isSet("initialised"), Tr::tr("Succeeded"),
                                   Tr::tr("Not finished")),
                        healthLine(Tr::tr("Emergency shutdown"), !shutDown, Tr::tr("No"),
                                   Tr::tr("Yes: HOST_IRQ is high until a power cycle")),
                        errorLine(Tr::tr("Self-test"), "self_test_error", Lamp::Bad),
                        errorLine(Tr::tr("Operation"), "operational_error", Lamp::Bad),
                        errorLine(Tr::tr("Last command"), "command_error", Lamp::Caution),
                        errorLine(Tr::tr("Communication"), "communication_error", Lamp::Caution)};
        return status;
    }

    Findings apply(const Project& project, const Compilation& /*compilation*/, const ApplyOptions& options,
                   const Progress& /*progress*/) override
    {
        for (const Setting& setting : projectSettings(project))
            set(specOf(setting.code), setting.values, options.consent);
        return {};
    }

    /// No read opcode is known for dimming or the bezel offset, so those stay as they are.
    void read(Project& project) override
    {
        for (const Code code : {Code::Mode, Code::Source, Code::Orientation})
            adoptSetting(project, {code, m_link.read(specOf(code))});
    }

    std::vector<Difference> differences(const Project& project, const Program& /*program*/) override
    {
        return displayDifferences(*this, project);
    }

    void start(const Consent& consent) override
    {
        set(specOf(Code::Mode), valuesOf("mode", Mode::Display), consent);
    }
    void stop() override { set(specOf(Code::Mode), valuesOf("mode", Mode::Standby), {}); }
    CommandValues get(const CommandSpec& command, const CommandValues& /*selector*/) override
    {
        return m_link.read(command);
    }

    void set(const CommandSpec& command, const CommandValues& values, const Consent& /*consent*/) override
    {
        m_link.write(command, values);
        if (static_cast<Code>(command.code) == Code::Mode &&
            !m_link.transport().poll(std::chrono::seconds(5),
                                     [&] { return m_link.shortStatus()["mode"] == values["mode"] + 1; }))
            throw DeviceError(Tr::tr("The device took the command, but did not change its mode."));
    }

private:
    DeviceUri m_uri;
    FrameLink m_link;
};

} // namespace

DeviceDriver driver()
{
    return {
        .chipsetId = "dlpc230",
        .buses = {Bus::Emulator, Bus::Spi, Bus::I2c, Bus::Socket},
        .makeEmulator = withoutFlashImage<Dlpc230Emulator>,
        .open = [](const DeviceUri& uri,
                   const DeviceContext& context) { return std::make_unique<Dlpc230Device>(uri, context); },
        .commands = allCommands(),
        .faults = {"nack", "silence", "slow-mode-change", "unplug-after"},
        .emulatorInputs = {{"vsync", Tr::tr("VSYNC present"),
                            Tr::tr("Without it, the splash picture replaces the video"), 0, 1, 1},
                           {"temperature", Tr::tr("DMD temperature"),
                            Tr::tr("Outside the DMD's range the mirrors are parked"), -60, 130, 25, "°C"},
                           {"emergency", Tr::tr("Emergency shutdown"),
                            Tr::tr("LEDs off, mirrors parked and HOST_IRQ high until a power cycle"), 1, 1},
                           powerCycleInput()},
        .notice = Tr::tr(
            "The data layouts rest on one third-party driver. Reading anything but the status rests on a "
            "recalled detail, and dimming and bezel offset cannot be read.")};
}

} // namespace mb::dlpc230
